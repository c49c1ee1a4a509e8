using System.Text;
using Venue.Scripts.Playing;
using Venue.Tests.Support;

namespace Venue.Tests.Scripts;

internal sealed class ScriptTests
{
    private const string Opening = "iCONNECT\nI8=FIX.4.4|35=A|34=1|49=ME|52=<TIME>|56=VENUE|98=0|108=30|141=Y|\n";

    [Test]
    public void The_script_in_the_manual_passes_twice_running_and_a_wrong_one_sets_the_exit_code()
    {
        using var venue = new TestVenue();
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Venue.sln")))
            folder = folder.Parent;
        var text = File.ReadAllText(Path.Combine(folder.FullName, "docs", "reference", "scripts.md"))
            .Split("```text\n")[1]
            .Split("```")[0];
        var good = venue.Folder.Write("good.def", text.Replace('|', '\u0001'));
        var bad = venue.Folder.Write("bad.def", Opening + "E35=0|");

        var (exitCode, output, _) = CommandLine.Run(
            "script", "--port", $"{venue.Host.FixPort}", "--timeout", "2m", good, good, bad);

        Assert.That(
            output,
            Does.StartWith($"pass  {good}\npass  {good}\nFAIL  {bad}, line 3\n").And.EndWith("2 of 3 passed.\n"));
        Assert.That(exitCode, Is.EqualTo(1));
    }

    [Test]
    public void A_wrong_answer_shows_the_line_and_both_messages_with_names() => Assert.That(
        Play("E35=8|54=1|11=a|", "35=8|54=2|554=secret|").Split('\n', StringSplitOptions.TrimEntries), Is.EqualTo(
        [
            "FAIL  test.def, line 3",
            "Side(54): expected 1 (Buy), received 2 (Sell)",
            "ClOrdID(11): expected a, received none",
            "expected  MsgType(35)=8 (ExecutionReport) | Side(54)=1 (Buy) | ClOrdID(11)=a",
            "received  BeginString(8)=FIX.4.4 | MsgType(35)=8 (ExecutionReport) | Side(54)=2 (Sell) | "
                + "Password(554)=***",
            "0 of 1 passed.",
            "",
        ]));

    [TestCase("E8=FIX.4.4|9=5|35=0|52=00000000-00:00:00.000|10=0|", "35=0|52=20260114-10:00:00.123|", "BodyLength(9)")]
    [TestCase("E8=FIX.4.4|35=0|52=00000000-00:00:00.000|", "35=0|52=20260114-10:00:00|", "SendingTime(52)")]
    [TestCase("E8=FIX.4.4|35=0|60=20200101-00:00:00|", "35=0|60=20260114-10:00:00|", "TransactTime(60)")]
    [TestCase("E8=FIX.4.4|35=5|58=Bye|", "35=5|58=Farewell|", "Text(58)")]
    [TestCase("E8=FIX.4.4|35=A|", "35=A|141=Y|", "ResetSeqNumFlag(141)")]
    [TestCase("E8=FIX.4.4|35=A|98=0|108=<ANY>|", "35=A|108=30|98=0|", "The body's fields are in another order")]
    public void Some_differences_count_only_when_exact(string expected, string answer, string difference)
    {
        Assert.That(Play(expected, answer), Does.StartWith("pass"));
        Assert.That(Play(expected, answer, isExact: true).Split('\n')[1].Trim(), Does.StartWith(difference));
    }

    [Test]
    public void Zeros_stand_for_times_and_checksums_even_when_exact() => Assert.That(
        Play("E8=FIX.4.4|9=30|35=0|52=00000000-00:00:00.000|10=0|", "35=0|52=20260114-10:00:00.123|", isExact: true),
            Does.StartWith("pass"));

    [TestCase("E35=0|", MockAcceptor.HangUp, "received  a disconnect")]
    [TestCase("eDISCONNECT", "35=0|", "expected  a disconnect")]
    [TestCase("E35=0|", "8=FIX.4.4|9=5|35=0|10=999|", "a wrong CheckSum(10)")]
    [TestCase("E35=0|", "8=FIX.4.4|9=3|35=0|10=163|", "a wrong BodyLength(9)")]
    [TestCase("E35=W|269=0|269=1|", "35=W|269=0|269=0|", "expected 0 (Bid), 1 (Offer), received 0 (Bid), 0 (Bid)")]
    public void Anything_but_the_expected_answer_fails(string expected, string answer, string account) =>
        Assert.That(Play(expected, answer), Does.StartWith("FAIL").And.Contain(account));

    [Test]
    public void A_refused_logon_gets_its_cause_first() => Assert.That(
        Play("E35=A|108=30|", "35=5|58=Unknown CompID.|").Split('\n')[1].Trim(),
        Is.EqualTo("The acceptor logged out: Unknown CompID."));

    [Test]
    public void Silence_fails() =>
        Assert.That(Play("E35=0|", answer: null, seconds: 3), Does.Contain("received  nothing within 3 s"));

    [TestCase("8=FIX.4.4|35=0|52=<TIME-61>|", "8=FIX.4.4|9=30|35=0|52=20260114-09:58:59.000|10=")]
    [TestCase("8=FIX.4.4|9=1|35=0|10=7|", "8=FIX.4.4|9=1|35=0|10=7|")]
    public void A_message_is_completed_but_never_mended(string written, string sent) => Assert.That(
        Encoding.Latin1.GetString(Script.Complete(written.Replace('|', '\u0001'), new DateTime(2026, 1, 14, 10, 0, 0)))
            .Replace('\u0001', '|'),
        Does.StartWith(sent));

    [TestCase("iCONNECT\nsend a logon", "line 2: write iCONNECT")]
    [TestCase("iCONNECT\nE2,35=0|", "line 2: this connection is not open")]
    [TestCase("iCONNECT\nE", "line 2: write the expected fields")]
    [TestCase("iCONNECT\nI52=<TIME+x>", "line 2: write a time")]
    [TestCase("# nothing", "has no steps")]
    public void A_broken_script_is_refused_with_its_line(string text, string cause)
    {
        using var folder = new ScratchFolder();

        Assert.That(
            () => Script.Read(folder.Write("bad.def", text)),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains(cause));
    }

    [Test]
    public void A_script_that_cannot_be_read_does_not_stop_its_folder()
    {
        using var folder = new ScratchFolder();
        using var acceptor = new MockAcceptor();
        folder.Write("a.def", "iSET_SESSION FIX.4.4:ISLD->TW NEXTSENDERSEQNUM=5\niCONNECT");
        folder.Write("b.def", "iCONNECT\nI8=FIX.4.4|35=A|\nE35=A|");

        var (exitCode, output, _) = CommandLine.Run("script", folder.Path, "--port", $"{acceptor.Settings.Port}");

        Assert.That(output, Does.Match(@"^ERROR .*a\.def, line 1: iSET_SESSION .*\npass .*b\.def\n1 of 2 passed"));
        Assert.That(exitCode, Is.EqualTo(1));
    }

    private static string Play(string expectation, string answer, bool isExact = false, int seconds = 120)
    {
        using var folder = new ScratchFolder();
        using var acceptor = new MockAcceptor(_ => answer is null ? [] : [answer]);
        using var output = new StringWriter { NewLine = "\n" };
        var script = Script.Read(folder.Write("test.def", Opening + expectation)) with { Path = "test.def" };
        new ScriptPlayer(
            acceptor.Settings, isExact ? Comparison.Exact : Comparison.Usual, TimeSpan.FromSeconds(seconds))
            .PlayAsync([script], output, default).Wait();
        return output.ToString();
    }
}
