using System.Diagnostics.CodeAnalysis;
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

        var sessions = file.Sessions.DistinctBy(session =>
            (session.ClientCompId, VersionOf(session), session.VenueCompId, session.ClientSubId, session.VenueSubId));
        foreach (var session in sessions)
        {
            toml.Append('\n');
            foreach (var line in Table(session))
                toml.Append(line).Append('\n');
        }

        return toml.ToString();
    }

    private static List<string> Table(Session session)
    {
        if (!IsName(session.ClientCompId))
            return ["# One session names no client. With no [[session]], any SenderCompID may log on."];
        if (VersionOf(session) is not { } version)
            return [$"# {session.ClientCompId} needs one of these versions: {FixVersions.Choices}."];

        List<string> lines =
            ["[[session]]", $"comp_id = {Quoted(session.ClientCompId)}", $"version = {Quoted(version.Name())}"];
        if (IsName(session.VenueCompId))
            lines.Add($"venue_comp_id = {Quoted(session.VenueCompId)}");
        if (IsName(session.ClientSubId))
            lines.Add($"sender_sub_id = {Quoted(session.ClientSubId)}");
        if (IsName(session.VenueSubId))
            lines.Add($"target_sub_id = {Quoted(session.VenueSubId)}");
        if (session["ResetOnLogon"] is "Y" or "y")
            lines.Add("reset_on_logon = true");

        // Left as a comment, since the path is relative to wherever the engine runs.
        var dictionary = session["AppDataDictionary"] ?? session["DataDictionary"];
        if (dictionary is not null && !dictionary.Any(char.IsControl) && !StockDictionary().IsMatch(dictionary))
            lines.Add($"# dictionary = {Quoted(dictionary)}");
        return lines;
    }

    private static bool IsName([NotNullWhen(true)] string? id) =>
        id is not (null or Dialect.AnyCompId) && SessionKey.IsValidCompId(id);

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
