using System.Text;
using System.Text.RegularExpressions;
using Venue.FixSpec;
using Venue.Gateway.Dialects;
using Venue.Gateway.Sessions;
using Session = Venue.Hosting.Configuration.QuickFixSettings.Session;

namespace Venue.Hosting.Configuration;

/// <summary>Writes the venue.toml that serves the sessions of a QuickFIX settings file. It copies no secret.</summary>
internal static partial class MatchingConfig
{
    public static string For(QuickFixSettings file)
    {
        var toml = new StringBuilder("# The sessions that match a QuickFIX settings file.\n");
        var ports = file.Sessions.Select(PortOf).Where(port => port > 0).Distinct().ToList();
        if (ports.Count > 0)
            toml.Append($"fix_port = {(ports is [var only] ? $"{only}" : $"[{string.Join(", ", ports)}]")}\n");
        if (ports.Contains(VenueSettings.DefaultHttpPort))
            toml.Append("http_port = 0\n");

        foreach (var client in file.Sessions.GroupBy(session => (session.ClientCompId, Version: VersionOf(session))))
        {
            toml.Append('\n');
            if (client.Key.ClientCompId is not ({ } compId and not Dialect.AnyCompId)
                || !SessionKey.IsValidCompId(compId))
                toml.Append("# One session names no client. With no [[session]], any SenderCompID may log on.\n");
            else if (client.Key.Version is not { } version)
                toml.Append($"# {compId} needs one of these versions: {FixVersions.Choices}.\n");
            else
                toml.AppendJoin("", Table(compId, version, [.. client]).Select(line => $"{line}\n"));
        }

        return toml.ToString();
    }

    private static IEnumerable<string> Table(string compId, FixVersion version, List<Session> sessions)
    {
        yield return "[[session]]";
        yield return $"comp_id = {Quoted(compId)}";
        yield return $"version = {Quoted(version.Name())}";
        var targets = sessions.Select(session => session.VenueCompId).OfType<string>()
            .Where(SessionKey.IsValidCompId).Distinct().ToList();
        if (targets.Count > 0)
            yield return $"venue_comp_id = {Quoted(targets is [var only] ? only : Dialect.AnyCompId)}";
        if (sessions.Exists(session => session["ResetOnLogon"] is "Y" or "y"))
            yield return "reset_on_logon = true";

        // Left as a comment, since the path is relative to wherever the engine runs.
        var dictionary = sessions[0]["AppDataDictionary"] ?? sessions[0]["DataDictionary"];
        if (dictionary is not null && !dictionary.Any(char.IsControl) && !StockDictionary().IsMatch(dictionary))
            yield return $"# dictionary = {Quoted(dictionary)}";
    }

    private static int PortOf(Session session) => ushort.TryParse(session.Port, out var port) ? port : 0;

    /// <summary>Under FIXT, engines take DefaultApplVerID as a name or as its code.</summary>
    private static FixVersion? VersionOf(Session session)
    {
        if (session["BeginString"] is not "FIXT.1.1")
            return FixVersions.Parse(session["BeginString"] ?? "");

        var application = session["DefaultApplVerID"] ?? FixVersion.Fix50Sp2.Name();
        return FixVersions.Parse(application)
            ?? FixVersions.All.Cast<FixVersion?>().FirstOrDefault(version => version?.ApplVerId() == application);
    }

    private static string Quoted(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    [GeneratedRegex(@"(^|[/\\])FIX\d\d(SP\d)?\.xml$", RegexOptions.IgnoreCase)]
    private static partial Regex StockDictionary();
}
