using System.Text;
using System.Text.RegularExpressions;
using Venue.FixSpec.Names;
using Venue.Scripts.Logs;
using Venue.Tests.Support;
using static Venue.Tests.Support.MockAcceptor;

namespace Venue.Tests.Scripts;

internal sealed class DecodeTests
{
    private static readonly string Order = Framed("35=D|49=ME|56=YOU|54=2|58=café|");

    [Test]
    public void A_message_gets_names_whatever_its_delimiter_and_encoding(
        [Values("\u0001", "|", "^A", "␁")] string delimiter, [Values("utf-8", "utf-16")] string encoding) =>
        Assert.That(
        Decode($"started\r\n10:00:01 [in] : {Order.Replace("|", delimiter)} done\r\n", Encoding.GetEncoding(encoding)),
        Is.EqualTo(
        [
            "Line 2: NewOrderSingle ME -> YOU 10:00:01 [in]", "8 BeginString FIX.4.4", "9 BodyLength 32",
            "35 MsgType D (NewOrderSingle)",
            "49 SenderCompID ME", "56 TargetCompID YOU", "54 Side 2 (Sell)", "58 Text café",
            $"10 CheckSum {Order[^4..^1]}",
        ]));

    [TestCase("FIX.4.2", "35=8|20=1|", "20 ExecTransType 1 (Cancel)")]
    [TestCase("FIX.4.2", "35=8|150=2|", "150 ExecType 2 (Fill)")]
    [TestCase("FIX.4.2", "35=D|204=1|", "204 CustomerOrFirm 1 (Firm)")]
    [TestCase("FIXT.1.1", "35=A|1137=9|", "1137 DefaultApplVerID 9")]
    [TestCase("FIXT.1.1", "35=BW|1346=a|", "1346 ApplReqID a")]
    [TestCase("FIXT.1.1", "35=BW|", "35 MsgType BW (ApplicationMessageRequest)")]
    [TestCase("FIX.4.4", "35=D|18=1 G|", "18 ExecInst 1 G (NotHeld, AllOrNone)")]
    [TestCase("FIX.4.4", "35=D|20001=x|", "20001 ? x")]
    public void Fields_of_every_version_get_names(string version, string body, string line) =>
        Assert.That(Decode(Framed(body, version)), Has.Some.StartsWith(line));

    [Test]
    public void Groups_are_indented_and_a_wrong_count_is_flagged()
    {
        var printed = Print(Framed("35=D|453=3|448=A|802=1|523=x|9999=y|448=B|55=TEST|"), Encoding.UTF8);

        Assert.That(
            Regex.Matches(printed, @"(?m)^ +\d+  ([- ]*\S+)").Select(match => match.Groups[1].Value).Skip(3),
            Is.EqualTo(
                [
                    "NoPartyIDs", "- PartyID", "  NoPartySubIDs", "  - PartySubID", "  ?", "- PartyID", "Symbol",
                    "CheckSum"
                ]));
        Assert.That(printed, Does.Contain("BAD   NoPartyIDs(453) says 3, but the group has 2."));
    }

    [TestCase("8=FIX.4.4|9=5|35=0|10=163|")]
    [TestCase("8=FIX.4.4|9=***|35=A|554=***|10=***|")]
    [TestCase("8=FIX.4.4|9=5|35=0|10=164|", "BAD CheckSum(10) says 164, but should be 163.")]
    [TestCase("8=FIX.4.4|9=6|35=0|10=164", "BAD BodyLength(9) says 6, but the body has 5 bytes.")]
    [TestCase("8=FIX.4.4|9=5|35=0|", "BAD CheckSum(10) is missing; the message is cut short.")]
    public void Bad_lengths_and_checksums_are_flagged(string message, params string[] flags) =>
        Assert.That(Decode(message).Where(line => line.StartsWith("BAD", StringComparison.Ordinal)), Is.EqualTo(flags));

    [Test]
    public void Messages_may_share_a_line_or_span_two()
    {
        var lines = Decode(Order + Order + "\n" + Framed("35=B|58=one\ntwo|"));

        Assert.That(lines, Has.Exactly(3).StartsWith("Line"));
        Assert.That(lines, Has.Member(@"58 Text one\x0Atwo").And.None.StartsWith("BAD"));
    }

    [Test]
    public void Passwords_are_masked_and_control_characters_made_harmless()
    {
        var printed = Print(
            "554=hunter2 " + Framed("35=A|49=\u001B[2J\u202E|95=7|96=hunter2|554=hun|ter2|58=saw 554=hunter2|"),
            Encoding.UTF8);

        Assert.That(printed, Does.Not.Match("hun|ter2|\u001B|\u202E").And.Contain(@"\x1B[2J\u202E"));
    }

    [Test]
    public void The_command_counts_what_it_flags_and_refuses_a_file_with_no_messages()
    {
        using var folder = new ScratchFolder();
        var flagged = VenueProcess.Run(
            "decode", "--check", folder.Write("fix.log", $"{Order}\n{Order.Replace("54=2", "54=1")}"));
        var empty = VenueProcess.Run("decode", folder.Write("notes.txt", "Dear diary"));

        Assert.That(flagged.Output, Does.EndWith("2 messages, 1 flagged.\n"));
        Assert.That(empty.Errors, Does.Contain("notes.txt has no FIX message"));
        Assert.That((flagged.ExitCode, empty.ExitCode), Is.EqualTo((2, 1)));
    }

    private static List<string> Decode(string log, Encoding encoding = null) =>
    [
        .. Print(log, encoding ?? Encoding.UTF8)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Regex.Replace(line, " +", " ")),
    ];

    private static string Print(string log, Encoding encoding)
    {
        using var output = new StringWriter();
        var printer = new LogPrinter(output);
        foreach (var message in LogReader.Read(
            ByteLines.Read(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(log)]), "log")))
            printer.Print(message, FixNames.For(message[8]));
        return output.ToString();
    }
}
