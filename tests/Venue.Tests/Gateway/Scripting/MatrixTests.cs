using System.Text.RegularExpressions;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Scripting;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Scripting;

/// <summary>Plays each shipped matrix over the wire, and compares every report with the standard's row.</summary>
internal sealed class MatrixTests
{
    private static readonly Dictionary<string, string> Words = new()
    {
        ["0"] = "new",
        ["1"] = "partial",
        ["2"] = "filled",
        ["3"] = "done",
        ["4"] = "canceled",
        ["5"] = "replaced",
        ["6"] = "pending-cancel",
        ["7"] = "stopped",
        ["8"] = "rejected",
        ["A"] = "pending-new",
        ["D"] = "restated",
        ["E"] = "pending-replace",
        ["F"] = "trade",
        ["G"] = "correct",
        ["H"] = "bust",
        ["I"] = "status",
    };

    private static readonly Dictionary<string, string[]> Rows = ReadRows();

    private TestVenue _venue;
    private int _seconds;

    [OneTimeSetUp]
    public void Start() => _venue = new TestVenue();

    [OneTimeTearDown]
    public void Stop() => _venue.Dispose();

    [Test]
    public void Each_of_the_47_is_tested_or_has_a_reason()
    {
        Assert.That(Matrices.Ids, Is.EquivalentTo(Rows.Keys));
        Assert.That(Matrices.Ids.Union(Matrices.Unplayable.Keys).Count(), Is.EqualTo(47));
    }

    [TestCaseSource(typeof(Matrices), nameof(Matrices.Ids))]
    public void The_reports_are_those_of_the_matrix(string id)
    {
        _venue.Post("rules", new[] { new { matrix = id } });
        var client = _venue.LogOn(id);
        var (played, reports) = (new List<string>(), new List<FixMessage>());
        foreach (var row in Rows[id].Where(row => row[0] == '>'))
        {
            played.Add(row);
            Send(client, row.Split(' ')[1..]);
            foreach (var report in client.Drain())
            {
                reports.Add(report);
                played.Add(RowOf(reports, Rows[id].ElementAtOrDefault(played.Count) ?? ""));
            }
        }

        Assert.That(string.Join('\n', played), Is.EqualTo(string.Join('\n', Rows[id])).NoClip);
    }

    /// <summary>
    /// Those versions spell the events otherwise, and the client checks each report against its dictionary.
    /// </summary>
    [TestCase(FixVersion.Fix42)]
    [TestCase(FixVersion.Fix43)]
    [TestCase(FixVersion.Fix50Sp2)]
    public void Other_versions_get_as_many_reports_and_all_are_valid(FixVersion version)
    {
        foreach (var id in Matrices.Ids.Where(id => !Rows[id][0].Contains("18=")))
        {
            _venue.Post("rules", new[] { new { matrix = id } });
            using var client = _venue.LogOn($"{id}-{version}", version);
            var reports = Rows[id].Where(row => row[0] == '>')
                .Sum(row => Send(client, row.Split(' ')[1..]).Drain().Count(report => report.Type != "3"));
            Assert.That(reports, Is.EqualTo(Rows[id].Count(row => row[0] != '>')), id);
        }
    }

    private static Dictionary<string, string[]> ReadRows() =>
        Regex.Split(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Gateway/Scripting/matrices.txt")), @"^\[",
            RegexOptions.Multiline)
            .Skip(1).Select(matrix => matrix.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
            .ToDictionary(
                lines => lines[0].TrimEnd(']'), lines => lines.Skip(1).Where(line => line[0] != '#').ToArray());

    /// <summary>The latest report as a row, with whichever other fields the expected row names.</summary>
    private static string RowOf(List<FixMessage> reports, string expected)
    {
        var report = reports[^1];
        var names = report[41] is { } original ? $"{report[11]},{original}" : report[11];
        var others = Regex.Matches(expected, @"(\d+)=").Select(match => int.Parse(match.Groups[1].Value)).Select(tag =>
            tag == 19 ? $"19=@{reports.FindIndex(earlier => earlier[17] == report[19]) + 1}" : $"{tag}={report[tag]}");
        var row = report.Type switch
        {
            "8" =>
                $"{names} {Words[report[150]]} {Words[report[39]]} {report[38] ?? "-"} {report[14]} {report[151]} "
                + $"{report[32] ?? "0"}",
            "9" => $"{names} cancel-reject {Words[report[39]]}",
            _ => report.ToString(),
        };
        return $"{row} {string.Join('|', others)}".TrimEnd();
    }

    private WireClient Send(WireClient client, string[] words)
    {
        if (words is ["wait"])
        {
            _venue.At($"{new DateTime(2026, 1, 14, 16, 0, 0).AddSeconds(_seconds += 2):s}Z");
            return client;
        }

        var ids = words[1].Split(',');
        var named = $"11={ids[0]}|{(ids.Length > 1 ? $"41={ids[1]}|" : "")}55=TEST|54=1";
        var (header, more) = words.ElementAtOrDefault(3) is "97=Y" ? ("97=Y|", "") : ("", words.ElementAtOrDefault(3));
        return words[0] switch
        {
            "status" => client.Send("H", named),
            "cancel" => client.Send("F", $"{named}|60={WireClient.Now}"),
            var kind => client.Send(
                kind == "order" ? "D" : "G",
                $"{header}{named}|21=1|38={words[2]}|40=2|44=120|60={WireClient.Now}|{more}"),
        };
    }
}
