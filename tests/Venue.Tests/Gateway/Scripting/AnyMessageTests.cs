using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.Gateway.Scripting;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Scripting;

internal sealed class AnyMessageTests
{
    private const string Lasting = """
        [[rule]]
        on = "U7"
        steps = ["send News Headline=first {id} | 33=0", "wait 2s", "send News Headline={9001} {id} | 33=0"]
        [[rule]]
        on = "QuoteRequest"
        steps = ["quote 1m", "answer Quote QuoteID={quote} | OfferPx={ask}"]
        [[rule]]
        when = "ClOrdID=slow"
        steps = ["wait 3s", "accept with Text={9001}", "wait 1s", "logout Enough"]
        """;

    private TestVenue _venue;
    private int _clients;

    private string Name => $"C{_clients}";

    [OneTimeSetUp]
    public void Start() =>
        _venue = new TestVenue(config: "any_symbol = true\n[session_defaults]\ncancel_on_disconnect = true");

    [OneTimeTearDown]
    public void Stop() => _venue.Dispose();

    [Test]
    public void A_rule_takes_a_venues_own_message_and_a_clients_text_stays_text()
    {
        var client = Given("U7", "send U8 9002={9002} | 9003=a{9003} | 9004={now+5s}", when: "9001=ping");

        client.Send("U7", "9001=other").ExpectOnly("35=3|372=U7|373=11");
        client.Send("U9", "9001=ping").ExpectOnly("35=3|372=U9|373=11");
        var answer = client.Send("U7", "9001=ping|9002={id} 58=x").Expect("35=U8|9002={id} 58=x");

        Assert.That((answer[9003], answer[9004]), Is.EqualTo(((string)null, "20260114-16:00:05.000")));
    }

    [Test]
    public void An_own_message_that_comes_ahead_of_a_gap_waits_its_turn()
    {
        var client = Given("U7", "send News Headline={9001}");

        client.SendRaw(client.Frame("U7", "9001=second", 3)).Expect("35=2");
        client.Send("U7", "9001=first").NextSeqNum++;

        client.ExpectOnly("148=first", "148=second");
    }

    [TestCase("accept with Text=to {Account} | 9730=A | AvgPx=", "", "|58=to A1|9730=A|", "|6=")]
    [TestCase("accept with Account={9999}", "", "|150=0|", "|1=")]
    [TestCase("book with LeavesQty=99", "", "|151=99|", "|151=5|")]
    [TestCase("reject 3 No with OrdRejReason=77", "", "|103=77|", "|103=3|")]
    [TestCase("accept with PartyRole=3", "453=2|448=A|452=1|448=B|452=7", "|448=A|452=3|448=B|452=7|", "|452=1|")]
    [TestCase(
        "accept with NoPartyIDs=2 | PartyID=X | NoPartySubIDs=1 | PartySubID=s | PartyID={ClOrdID}",
        "453=1|448=A|452=1", "|453=2|448=X|802=1|523=s|448=a|", "|452=")]
    [TestCase(
        "send ExecutionReport ClOrdID={11} | NoPartyIDs=2 | PartyID=X | 802=2 | 523=s | 523=t | PartyID=Y | "
            + "PossResend=Y",
        "", "|97=Y|11=a|453=2|448=X|802=2|523=s|523=t|448=Y|", "|37=")]
    public void A_step_sets_and_removes_fields(string step, string more, string has, string lacks)
    {
        var report = $"{Given("order", step).Buy("a", 5, "TEST", 10, $"1=A1|{more}").Drain().Single()}";

        Assert.That(report, Does.Contain(has).And.Not.Contain(lacks));
    }

    [Test]
    public void A_sent_report_changes_nothing_and_is_resent()
    {
        var client = Given("order", "accept; send ExecutionReport OrderID={OrderID} | ExecType=Trade | CumQty=11");
        var accepted = client.Buy("a", 5, "TEST", 10).ExpectOnly("150=0", "150=F|14=11")[0];

        client.Send("2", "7=3|16=3").ExpectOnly($"34=3|43=Y|37={accepted[37]}|14=11");
        client.Send("H", "11=a|55=TEST|54=1").ExpectOnly("39=0|14=0");
    }

    [Test]
    public void With_book_the_venues_own_answer_comes_first()
    {
        var client = Given("OrderStatusRequest", "book; send News Headline=after");

        client.Send("H", "11=a|55=TEST|54=1").Expect("35=8|39=8");

        client.Expect("148=after");
    }

    [Test]
    public void A_disconnect_comes_after_the_earlier_steps_and_cancels_on_disconnect()
    {
        var client = Given("order", "accept; disconnect; send News Headline=kept");

        client.Buy("a", 5, "TEST", 10).Expect("34=2|150=0");
        Assert.That(client.Next(), Is.Null);

        client.Connect().LogOn().Send("2", "7=3|16=4").ExpectOnly("148=kept", "11=a|150=4");
    }

    [TestCase("disconnect", null)]
    [TestCase("logout Closed today", "Closed today")]
    public void A_rule_may_end_a_Logon_once_it_is_answered(string step, string? text)
    {
        var client = Given("Logon", $"send News Headline=Hello {{SenderCompID}}; {step}");

        client.Expect($"148=Hello {Name}");
        Assert.That(client.Next()?[58], Is.EqualTo(text));

        _venue.Post("rules", Array.Empty<object>());
        client.Connect().LogOn().ExpectOnly();
    }

    [Test]
    public void A_session_has_only_so_many_answers_under_way()
    {
        var client = Given("News", "wait 1d; send News Headline=late");
        for (var sent = 0; sent < ScriptState.MostUnderWay; sent++)
            client.Send("B", "148=x");

        client.ExpectOnly();
        client.Send("B", "148=x").ExpectOnly("35=j|372=B");
    }

    [Test]
    public void A_message_is_sent_by_hand_or_kept_and_is_in_the_audit_trail()
    {
        var client = _venue.LogOn("BYHAND");
        var sent = CommandLine.Ctl(_venue.Host.HttpPort, ["send", "BYHAND", "News Headline=Now | 33=1 | Text=a line"]);
        Assert.That(sent.ExitCode, Is.Zero, sent.Errors);
        client.Expect("35=B|148=Now|58=a line");
        client.Send("5").Expect("35=5");
        Assert.That(client.Next(), Is.Null);

        _venue.Post("sessions/BYHAND/send", new { message = "UserRequest 923=u | 924=1 | 553=me | Password=secret" });

        client.Connect().LogOn().Send("2", "7=4|16=4").ExpectOnly("35=BE|43=Y|554=secret");
        Assert.That($"{_venue.Get("audit")["entries"][0]["body"]}", Does.Contain("553=me").And.Not.Contain("secret"));
        Assert.That(
            _venue.Refused("sessions/BYHAND/send", new { message = "News Hedline=x" }).Detail,
            Does.Contain("Headline"));
        Assert.That(
            _venue.Refused("sessions/BYHAND/send", new { message = "B 148=a\u000135=5" }).Status, Is.EqualTo(400));
        Assert.That(_venue.Refused("sessions/NOBODY/send", new { message = "B 148=a" }).Status, Is.EqualTo(404));
    }

    [TestCase("QuoteReqest", "ignore", "line 2: rule.on: no message is called QuoteReqest; did you mean QuoteRequest?")]
    [TestCase("order", "send Newz Headline=x", "did you mean News?")]
    [TestCase("order", "accept with Txet=x", "did you mean Text?")]
    [TestCase("order", "send News Headline={Symbl}", "did you mean Symbol?")]
    [TestCase("order", "send News Headline={now+5}", "such as {now+5s}")]
    [TestCase("order", "send News MsgSeqNum=1", "the session writes MsgSeqNum(34) itself")]
    [TestCase("order", "accept with Side=Byu", "did you mean buy?")]
    [TestCase("order", "repeat", "only a rule for another message")]
    [TestCase("News", "repeat", "after waits of at least 10ms")]
    [TestCase("News", "fill rest", "needs an order")]
    public void A_mistake_gets_its_line_and_the_nearest_word(string on, string step, string error) => Assert.That(
        () => RuleReader.Standard.Parse("mine.toml", $"[[rule]]\non = '{on}'\nsteps = ['{step}']"),
        Throws.TypeOf<RefusedException>().With.Message.StartsWith("mine.toml, line").And.Message.Contains(error));

    [Test]
    public void A_rule_may_use_the_names_of_the_users_dictionary()
    {
        using var folder = new ScratchFolder();
        var dictionary = folder.Write("theirs.xml", """
            <fix major="4" minor="4"><header/><trailer/>
              <messages>
                <message name="Ping" msgtype="UP" msgcat="app"><field name="Mood" required="N"/></message>
              </messages>
              <fields><field number="9001" name="Mood" type="CHAR"><value enum="G" description="GOOD"/></field></fields>
            </fix>
            """);
        using var venue = new TestVenue(config: $$"""
            session_defaults = { dictionary = '{{dictionary}}' }
            rule = [{ on = "Ping", when = "Mood=Good", steps = ["send Ping Mood={Mood}"] }]
            """);
        using var client = new WireClient(() => venue.Host.FixPort, "ACME") { Validates = false }.Connect().LogOn();

        client.Send("UP", "9001=G").ExpectOnly("35=UP|9001=G");
        venue.Post("rules", venue.Get("rules"));
        venue.Post("sessions/ACME/send", new { message = "Ping Mood=Good" });

        client.Send("UP", "9001=G").ExpectOnly("35=UP|9001=G", "35=UP|9001=G");
    }

    [Test]
    public void Steps_and_quotes_survive_a_snapshot_and_a_crash([Values] bool crashes)
    {
        using var venue = new TestVenue(config: Lasting, onDisk: true);
        var client = venue.LogOn("ACME");
        var before = client.Send("R", "131=r|146=1|55=TEST").Send("U7", "9001=kept")
            .Buy("slow", 1, "TEST", 5, "9001=mine").ExpectOnly("35=S", "35=B");
        var firstId = long.Parse(before[1][148].Split(' ')[1]);

        // A copy of a running venue's folder is what a crash would leave: a journal, and no last snapshot.
        var data = crashes ? CopyOf(venue.Folder["data"], venue.Folder["crashed"]) : venue.Folder["data"];
        venue.Restart(settings => settings with { DataFolder = data });

        client.Connect().LogOn().ExpectOnly();
        venue.At("2026-01-14T11:00:03-05:00");
        client.ExpectOnly($"148=kept {firstId + 1}", "11=slow|150=0|58=mine");
        client.Buy("a", 1, "TEST", more: $"117={before[0][117]}").ExpectOnly("150=0", $"39=2|31={before[0][133]}");
        venue.At("2026-01-14T11:00:04-05:00");
        client.Expect("35=5|58=Enough");
    }

    private static string CopyOf(string folder, string copy)
    {
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith("lock", StringComparison.Ordinal)))
        {
            var target = Path.Combine(copy, Path.GetRelativePath(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            using var source = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var written = File.Create(target);
            source.CopyTo(written);
        }

        return copy;
    }

    /// <summary>A new client, with one rule in force. Semicolons part its steps.</summary>
    private WireClient Given(string on, string steps, string when = "session=C*")
    {
        _venue.Post("rules", new[] { new { on, when, steps = steps.Split("; ") } });
        _clients++;
        return new WireClient(() => _venue.Host.FixPort, Name) { Validates = false }.Connect().LogOn();
    }
}
