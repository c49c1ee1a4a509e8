using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Venue.Scripts.Logs;
using Venue.Scripts.Playing;
using Venue.Tests.Support;

namespace Venue.Tests.Scripts;

internal sealed class PlainScriptTests
{
    private const string Trade = """
        logon FIX.4.4 SELLER VENUE
        logon FIX.4.4 BUYER VENUE
        SELLER: send NewOrderSingle ClOrdID={run}-1 | Symbol=TEST | Side=Sell | OrderQty=5 | OrdType=Limit | Price=10.5
        SELLER: expect ExecutionReport ExecType=New | OrderID={order} | Price=10.50
        send D 11={run}-2|55=TEST|54=1|38=5|40=1
        SELLER: expect ExecutionReport ExecType=Trade | OrderID={order} | LastPx=10.500
        SELLER: logout
        """;

    [Test]
    public void A_folder_of_scripts_is_played_with_captured_values_and_reported_as_junit()
    {
        using var venue = new TestVenue();
        using var folder = new ScratchFolder();
        folder.Write("A.SCRIPT", Trade);
        folder.Write("b.script", Regex.Replace(Trade, @"LastPx=\S+", "ExecID={order}x"));

        var run = CommandLine.Run(
            "script", folder.Path, "--port", $"{venue.Host.FixPort}", "--timeout", "2m", "--junit", folder["out.xml"]);

        var failures = XDocument.Load(folder["out.xml"])
            .Descendants("testcase")
            .Select(each => (string)each.Element("failure")?.Attribute("message"));
        Assert.That(run.ExitCode, Is.EqualTo(1));
        Assert.That(failures.Select(text => text?[..18]), Is.EqualTo([null, "Line 6: ExecID(17)"]), run.Output);
    }

    [TestCase(Comparison.Lenient, "1 of 1")]
    [TestCase(Comparison.Usual, "0 of 1")]
    public void A_def_script_can_be_told_to_bear_heartbeats_and_trailing_zeros(Comparison comparison, string verdict)
    {
        using var acceptor = new MockAcceptor(_ => ["35=0|", "35=8|44=10.5|"]);
        using var folder = new ScratchFolder();
        using var output = new StringWriter();
        var script = Script.Read(folder.Write("a.def", "iCONNECT\nI8=FIX.4.4|35=D|34=1|49=A|56=B|\nE35=8|44=10.50|"));

        new ScriptPlayer(acceptor.Settings, comparison, TimeSpan.FromMinutes(2))
            .PlayAsync([script], output, default)
            .Wait();

        Assert.That($"{output}", Does.Contain(verdict));
    }

    [TestCase("send D 11=a", "line 1: this session is not logged on")]
    [TestCase("logon FIX.4.4 A B\nsend D 37={order}", "line 2: {order} has no value yet")]
    [TestCase("logon FIX.4.4 A B\nsend D Sied=1", "line 2: no field is called Sied")]
    [TestCase("logon FIX.4.4 A B\nsend NewOrder 11=a", "line 2: no message is called NewOrder")]
    public void A_mistake_is_refused_with_its_line(string text, string cause)
    {
        using var folder = new ScratchFolder();

        Assert.That(
            () => Script.Read(folder.Write("bad.script", text)),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains(cause));
    }

    [Test]
    public void A_logs_separator_is_whatever_follows_the_begin_string(
        [Values(" | ", ";", "^", "^A", "#001", "☺", @"\u{1}", " ", "x")] string mark)
    {
        var message = MockAcceptor.Framed("35=0|34=2|49=A|56=B|").Replace('|', '\u0001');
        var line = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes($"in: {message.Replace("\u0001", mark)}"));

        Assert.That(
            LogReader.Read([line, line.TrimEnd()]).Select(found => Encoding.Latin1.GetString(found.Bytes)),
            Is.EqualTo([message, message]));
    }
}
