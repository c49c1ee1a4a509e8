using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.Scripts.Logs;
using Venue.Scripts.Searching;
using Venue.Tests.Support;
using static Venue.Tests.Support.WrittenLog;

namespace Venue.Tests.Scripts;

internal sealed class LogSearchTests
{
    private static readonly string Barred = Text(Clean).Replace('\u0001', '|');

    private static IEnumerable<TestCaseData> Untidy =>
    [
        new TestCaseData(Barred).SetName("With_bars"),
        new TestCaseData(Barred.Replace("|55=", " | 55=").Replace("|9=", "| 9=").Replace("|10=", " |10="))
            .SetName("With_spaces_beside_some_bars"),
        new TestCaseData(Barred.Replace("|55=", "|\n\t55=")).SetName("Wrapped_between_fields"),
        new TestCaseData(Regex.Replace(Barred, ".{37}", "$0\n")).SetName("Wrapped_anywhere"),
        new TestCaseData(Regex.Replace(Barred, @"8=FIX.4.4\|9=\d+\||10=\d+\|", "")).SetName("Begun_at_35"),
    ];

    [TestCaseSource(nameof(Untidy))]
    public void An_untidy_log_reads_like_a_clean_one(string text)
    {
        Assert.That(Bodies(text), Is.EqualTo(Bodies(Text(Clean))));

        static IEnumerable<string> Bodies(string log) => Read(log).Select(logged =>
            string.Join('|', logged.Message.Fields.Where(field => field.Tag is not (8 or 9 or 10))));
    }

    [TestCase("35=8|OrdStatus=Canceled", new[] { 7 })]
    [TestCase("LastPx=9.50", new[] { 5 })]
    [TestCase("ExecutionReport OrigClOrdID=!=*", new[] { 4, 5 })]
    [TestCase("CumQty=>0", new[] { 5, 7 })]
    public void A_search_finds_what_the_pattern_matches(string pattern, int[] lines)
    {
        using var folder = new ScratchFolder();
        using var log = new LogFiles([folder.Write("log", Barred)]);

        var found = LogSearch.Where(log, [MessagePattern.Parse(pattern, FixNames.Standard)]);

        Assert.That(found.Select(logged => logged.Line), Is.EqualTo(lines));
    }

    [TestCase("a")]
    [TestCase("b")]
    [TestCase("77")]
    public void An_orders_story_has_all_its_names_and_the_rejects_of_its_requests(string id)
    {
        using var folder = new ScratchFolder();
        string[] more = [$"> D 11=other|{Order}", "< 3 45=4|58=No", "> H 11=b|55=XYZ|54=1", "< 3 45=5|58=No"];
        using var log = new LogFiles([folder.Write("log", Text([.. Clean, .. more]))]);

        Assert.That(LogSearch.Order(log, id).Select(logged => logged.Line), Is.EqualTo([3, 4, 5, 6, 7, 10, 11]));
    }

    [Test]
    public void Each_sides_file_is_merged_by_time_and_what_both_have_counts_once()
    {
        using var folder = new ScratchFolder();
        var lines = Barred.Split('\n');
        var clients = folder.Write("out", string.Join('\n', lines.Where(line => line.Contains("49=CLI"))));
        using var log = new LogFiles([folder.Write("both", Barred), clients]);

        Assert.That(
            string.Concat(SentNumbers.EachOnce(log.Read()).Select(logged => logged.Type)), Is.EqualTo("AAD88F8"));
    }

    [Test]
    public void Json_has_the_line_and_no_secret()
    {
        var logon = Read(Text("> A 98=0|108=30|554=hunter2|93=4|89=sign")).Single();

        var json = ShortForms.Json(logon, FixNames.Standard, []);

        Assert.That((int)JsonNode.Parse(json)["line"], Is.EqualTo(1));
        Assert.That(json, Does.Not.Contain("hunter2").And.Not.Contain("\"sign\""));
    }

    [TestCase("37=77", "37=78", 0, "alike")]
    [TestCase("31=9.5", "31=9.50", 0, "alike")]
    [TestCase("31=9.5", "31=9.4", 1, "LastPx(31) was 9.5, and is 9.4")]
    [TestCase("< 8 11=a|17=1", "< 0 11=a|17=1", 1, "(accepted), old line 4: the other run has no such message")]
    public void Two_runs_differ_only_in_what_matters(string from, string to, int exitCode, string told)
    {
        using var folder = new ScratchFolder();
        var changed = Text(Clean.Select(line => line.Replace(from, to)));

        var (ended, output, _) = CommandLine.Run(
            "diff", folder.Write("old", Text(Clean)), folder.Write("new", changed));

        Assert.That((ended, output.Contains(told)), Is.EqualTo((exitCode, true)), output);
    }
}
