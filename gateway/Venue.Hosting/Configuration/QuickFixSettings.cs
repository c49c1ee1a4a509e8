namespace Venue.Hosting.Configuration;

/// <summary>A QuickFIX engine's .cfg file, which people mistake for the venue's configuration.</summary>
internal sealed class QuickFixSettings
{
    private static readonly string[] TellingKeys =
        ["BeginString", "SenderCompID", "TargetCompID", "ConnectionType", "SocketConnectHost", "SocketAcceptPort"];

    private readonly Dictionary<string, string> _defaults = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Dictionary<string, string>> _sessions = [];

    /// <summary>Each <c>[SESSION]</c> on top of <c>[DEFAULT]</c>, which stands alone if there is none.</summary>
    public IEnumerable<Session> Sessions =>
        _sessions.DefaultIfEmpty(_defaults).Select(own => new Session(own, _defaults));

    /// <summary>Null if the text is anything else.</summary>
    public static QuickFixSettings? Parse(string text)
    {
        var file = new QuickFixSettings();
        Dictionary<string, string>? section = null;
        foreach (var line in text.Split(['\r', '\n'], StringSplitOptions.TrimEntries))
        {
            if (line.StartsWith('['))
                section = file.Open(line[1..].Split(']')[0].Trim());
            else if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, { Length: > 0 } value])
                section?[key] = value;
        }

        return file.Sessions.Any(session => TellingKeys.Any(key => session[key] is not null)) ? file : null;
    }

    private Dictionary<string, string>? Open(string section)
    {
        if (section.Equals("DEFAULT", StringComparison.OrdinalIgnoreCase))
            return _defaults;
        if (!section.Equals("SESSION", StringComparison.OrdinalIgnoreCase))
            return null;

        _sessions.Add(new(StringComparer.OrdinalIgnoreCase));
        return _sessions[^1];
    }

    /// <summary>The file may be a client's, or that of an acceptor which the venue is to replace.</summary>
    internal sealed class Session(Dictionary<string, string> own, Dictionary<string, string> defaults)
    {
        public bool IsAcceptor => "acceptor".Equals(this["ConnectionType"], StringComparison.OrdinalIgnoreCase);

        public string? ClientCompId => this[IsAcceptor ? "TargetCompID" : "SenderCompID"];

        public string? VenueCompId => this[IsAcceptor ? "SenderCompID" : "TargetCompID"];

        public string? ClientSubId => this[IsAcceptor ? "TargetSubID" : "SenderSubID"];

        public string? VenueSubId => this[IsAcceptor ? "SenderSubID" : "TargetSubID"];

        public string? Port => this[IsAcceptor ? "SocketAcceptPort" : "SocketConnectPort"];

        public string? this[string key] => own.GetValueOrDefault(key) ?? defaults.GetValueOrDefault(key);
    }
}
