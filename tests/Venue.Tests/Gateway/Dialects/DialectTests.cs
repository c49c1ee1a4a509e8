using System.Text;
using Venue.Engine.Values;
using Venue.Gateway.Dialects;
using Venue.Hosting.Configuration;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Dialects;

internal sealed class DialectTests
{
    /// <summary>
    /// As venues publish them: no trailer, no session messages, a document's version, and loose types.
    /// </summary>
    private const string Theirs = """
        <fix major="2" minor="91" type="Order Entry">
          <header><field name="Desk" required="N"/></header>
          <messages>
            <message name="New Order - Single" msgtype="D">
              <field name="ClOrdID" required="Y"/><field name="Symbol" required="Y"/><field name="Side" required="Y"/>
              <field name="OrderQty" required="Y"/><field name="Price" required="Y"/><field name="Account"/>
              <component name="Algo" required="Y"/><field name="Colour"/><field name="StrikePrice"/><field name="Lost"/>
              <group name="NoSplits"><field name="Split"/><field name="OrderQty"/></group>
              <field name="BlobLen"/><field name="Blob"/>
            </message>
            <message name="Cancel" msgtype="F">
              <field name="ClOrdID" required="Y"/><field name="OrigClOrdID" required="Y"/></message>
            <message name="Ack" msgtype="8">
              <field name="LastMkt" required="Y"/><field name="OrderID" required="Y"/></message>
            <message name="Fill" msgtype="8">
              <field name="LastMkt" required="Y"/><field name="LastPx" required="Y"/></message>
          </messages>
          <components><component name="Algo"><field name="Strategy" required="Y"/></component></components>
          <fields>
            <field number="5001" name="Strategy" type="Alphanumeric"/>
            <field number="211" name="Colour" type="char"><value enum="RED"/></field>
            <field number="5010" name="NoSplits" type="NumInGroup"/><field number="5011" name="Split" type="String"/>
            <field number="5020" name="BlobLen" type="Length"/><field number="5021" name="Blob" type="data"/>
            <field number="5030" name="Desk" type="String"/>
          </fields>
        </fix>
        """;

    private const string Order = "55=TEST|54=1|38=5|44=99|5001=twap";

    private readonly List<IDisposable> _owned = [];

    [TearDown]
    public void Close()
    {
        _owned.Reverse();
        _owned.ForEach(owned => owned.Dispose());
        _owned.Clear();
    }

    [Test]
    public void The_defaults_cover_sessions_that_enrol_themselves_and_those_that_the_operator_adds()
    {
        var venue = Start("[session_defaults]\nvenue_comp_id = '*'\nstrict = true");
        venue.Post("sessions", new { compId = "ADDED" });
        venue.Restart();
        foreach (var name in new[] { "STRANGER", "ADDED" })
            LogOn(venue, name, target: "XNAS").Buy("a", 1, "TEST", 99, "5001=x").Expect("35=3|49=XNAS|371=5001");
    }

    [Test]
    public void A_session_must_call_the_venue_by_its_own_name_for_it()
    {
        var venue = Start(
            "[session_defaults]\nvenue_comp_id = 'ONE'\n[[session]]\ncomp_id = 'A'\nvenue_comp_id = 'TWO'");
        Connect(venue, "A", "ONE").SendLogon().Expect("35=5|49=ONE|58=TargetCompID(56) must be TWO.");
        Connect(venue, "A", "TWO").SendLogon().Expect("35=A|49=TWO");
    }

    [TestCase("true")]
    [TestCase("false")]
    public void An_order_and_a_cancel_that_the_dictionary_allows_get_through(string strict)
    {
        var venue = Start($"[session_defaults]\n{Dictionary()}\nstrict = {strict}");
        var client = LogOn(venue, "A");
        client.Send("D", $"11=a|{Order}|211=RED|5010=2|5011=x|38=2|5011=y|38=3|5020=6|5021=a|54=2")
            .Expect("150=0|38=5|54=1|40=2");
        client.Send("D", $"11=b|{Order}|202=10").Expect("150=8");
        client.Send("D", "11=c|55=TEST|54=2|38=1|44=101|5001=x").Expect("150=0");
        client.Send("F", "11=d|41=c").Expect("150=4|54=2");
        venue.Restart();
        LogOn(venue, "A", fields: "141=Y").Send("F", "11=e|41=d").Expect("35=9|39=4");
    }

    [Test]
    public void Only_a_strict_session_is_held_to_its_dictionary()
    {
        var venue = Start(
            $"[session_defaults]\n{Dictionary()}\n[[session]]\ncomp_id = 'A'\nstrict = true\n[[session]]\ncomp_id = "
                + "'B'");
        LogOn(venue, "A").Send("D", "11=a|55=TEST|54=1|38=5|44=99").Expect("35=3|371=5001|373=1");
        LogOn(venue, "B").Send("D", "11=a|55=TEST|54=1|38=5|44=99").Expect("150=0");
    }

    [Test]
    public void Listed_fields_come_back_on_copies_and_resends_and_after_a_restart()
    {
        var venue = Start($"""
            [[session]]
            comp_id = "A"
            {Dictionary()}
            echo = ["Strategy", 5010, "Blob", "StrikePrice"]
            [[session]]
            comp_id = "COPY"
            firm = "A"
            role = "drop-copy"
            """);
        const string echoed = "5001=twap|202=10|5010=2|5011=x|5011=y|5020=6";
        var (client, copy) = (LogOn(venue, "A"), LogOn(venue, "COPY"));
        client.Send("D", $"11=a|{Order}|202=10|5010=2|5011=x|5011=y|5020=6|5021=a|54=2").Expect($"150=0|{echoed}");
        copy.Expect($"150=0|{echoed}|5021=a 54=2");
        client.Send("2", "7=2|16=2").Expect($"43=Y|{echoed}");
        venue.Restart();
        LogOn(venue, "A", fields: "141=Y").Send("F", "11=b|41=a").Expect($"150=4|{echoed}");
    }

    [Test]
    public void A_group_needs_no_dictionary_and_no_tag_comes_back_twice()
    {
        var venue = Start("[session_defaults]\necho = [6000, 6001, 1, 44, 60, 15, 453]\n[limits]\necho_bytes = 300");
        var client = LogOn(venue, "A");
        var report = client.Buy("a", 1, "TEST", 99, "1=acct|6000=2|6001=x|6001=y|453=1|448=me|447=D|452=3")
            .Expect("150=0|6001=x|6001=y|448=me");
        Assert.That(report.Fields.Select(field => field.Item1).Where(tag => tag != 6001), Is.Unique);
        Assert.That(
            client.Buy("b", 1, "TEST", 99, $"6001={new string('x', 300)}").Expect("150=8")[58],
            Does.Contain("echo_bytes"));
        Assert.That(client.Buy("c", 1, "TEST", 99, "453=2|448=me").Expect("150=8")[58], Does.Contain("453"));
    }

    [Test]
    public void Fixed_fields_land_in_the_header_or_the_body_and_yield_to_the_venues_own()
    {
        var venue = Start($$"""
            [session_defaults]
            {{Dictionary()}}
            add = { "*" = { Desk = "D1", 50 = "GW" }, Logon.Text = "Hello", 8 = { LastMkt = "XNAS", Symbol = "NO" } }
            """);
        var client = Connect(venue, "A", "VENUE");
        client.SendLogon().Expect("35=A|5030=D1|50=GW|58=Hello");
        var tags = client.Send("D", $"57=MINE|11=a|{Order}")
            .Expect("30=XNAS|55=TEST|50=MINE")
            .Fields.Select(field => field.Item1)
            .ToList();
        Assert.That(tags, Is.Unique);
        Assert.That(tags.IndexOf(5030), Is.LessThan(tags.IndexOf(37)));
        client.Send("2", "7=2|16=2").Expect("43=Y|30=XNAS|5030=D1");
    }

    [Test]
    public void The_advice_is_a_line_that_leaves_no_more_to_advise()
    {
        var config = $"[session_defaults]\n{Dictionary()}\n";
        var advice = DialectAdvice.For(Read(config).Gateway).ToList();
        Assert.That(advice[0], Does.Contain("line 7: the field Lost"));
        Assert.That(advice[^1], Is.EqualTo("add = { ExecutionReport = { LastMkt = \"0\" } }"));
        Assert.That(DialectAdvice.For(Read(config + advice[^1]).Gateway), Has.None.Contains("add ="));
    }

    [TestCase("add = { ExecutionRepot = { LastMkt = 'X' } }", "did you mean ExecutionReport?")]
    [TestCase("add = { 8 = { LastMtk = 'X' } }", "did you mean LastMkt?")]
    [TestCase("add = { 8 = { LastPx = 'X' } }", "PRICE")]
    [TestCase("add = { 8 = { MsgSeqNum = 1 } }", "writes MsgSeqNum itself")]
    [TestCase("echo = ['HandleInst']", "did you mean HandlInst?")]
    [TestCase("echo = [448]", "list its counter, NoPartyIDs")]
    [TestCase("dictionary = 'none.xml'", "There is no file")]
    [TestCase("venue_compid = 'X'", "did you mean venue_comp_id?")]
    [TestCase("password = 'X'", "[[session]]")]
    public void A_mistake_is_given_its_line_and_its_cure(string line, string cure) => Assert.That(
        () => Read($"[session_defaults]\n{line}"),
        Throws.TypeOf<RefusedException>().With.Message.Contains("venue.toml, line 2").And.Message.Contains(cure));

    [TestCase("<fix>\n<fields>\n</fix>", "line 3: this is not well-formed XML")]
    [TestCase("<fix><fields>\n<field name='A' number='x'/></fields></fix>", "line 2: the number of A")]
    [TestCase(
        "<fix><header><component name='C'/></header><components>\n"
        + "<component name='C'><component name='C'/></component></components></fix>",
        "line 2: C is nested")]
    public void A_dictionary_that_cannot_be_read_is_given_its_line_and_cause(string xml, string message) =>
        Assert.That(
            () => DictionaryFile.Read(Folder().Write("bad.xml", xml)),
            Throws.TypeOf<RefusedException>().With.Message.Contains(message));

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("latin1")]
    public void A_dictionary_is_read_whatever_its_declaration_says(string encoding)
    {
        var path = Folder()["theirs.xml"];
        File.WriteAllText(
            path, $"\n<?xml version='1.0' encoding='windows-1252'?><!-- ééé -->{Theirs}",
            Encoding.GetEncoding(encoding));
        Assert.That(DictionaryFile.Read(path).FieldNames["Strategy"], Is.EqualTo(5001));
    }

    private T Own<T>(T owned)
        where T : IDisposable
    {
        _owned.Add(owned);
        return owned;
    }

    private ScratchFolder Folder() => Own(new ScratchFolder());

    private string Dictionary() => $"dictionary = '{Folder().Write("theirs.xml", Theirs)}'";

    private VenueSettings Read(string config) => ConfigFile.Read(Folder().Write("venue.toml", config));

    private TestVenue Start(string config) => Own(new TestVenue(config: config, onDisk: true));

    private WireClient Connect(TestVenue venue, string compId, string target) =>
        Own(new WireClient(() => venue.Host.FixPort, compId, target: target) { Validates = false }).Connect();

    private WireClient LogOn(TestVenue venue, string compId, string target = "VENUE", string fields = "") =>
        Connect(venue, compId, target).LogOn(fields);
}
