using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;
using Venue.Traders;

namespace Venue.Tests.Gateway.Tolerance;

internal sealed class TolerantSessionTests
{
    private const string Tolerant = "any_symbol = true\n[session_defaults]\ntolerant = true\n";
    private const string Time = "60=20260114-16:00:00";
    private const string Order = $"11=b|55=TEST|54=1|38=1|40=2|44=9|{Time}";
    private const string Call = "167=OPT|200=209903|201=1|202=200";

    private TestVenue _tolerant;
    private TestVenue _exact;
    private int _clients;

    [OneTimeSetUp]
    public void Start()
    {
        _tolerant = new TestVenue(config: Tolerant);
        _exact = new TestVenue(config: "any_symbol = true");
    }

    [OneTimeTearDown]
    public void Stop()
    {
        _tolerant.Dispose();
        _exact.Dispose();
    }

    [TestCase("D", "11=b|55=TEST|54=1|38=1|40=2|44=9", "11=b|150=0", "TransactTime(60) was missing")]
    [TestCase("D", $"11=b|55=TEST|54=1|38=1|44=9|{Time}", "150=0|40=2", "OrdType(40) was missing")]
    [TestCase("D", $"{Order}|55=TEST", "11=b|150=0", "Symbol(55) came twice")]
    [TestCase("D", $"{Order}|1=", "11=b|150=0", "Account(1) had no value")]
    [TestCase("D", $"11=b|55=TEST|54=1|38=1e1|40=2|44=9|{Time}", "150=0|38=10", "OrderQty(38) was not a plain")]
    [TestCase("D", $"11=b|55=TEST|54=BUY|38=1|40=2|44=9|{Time}", "150=0|54=1", "Side(54) was not written as")]
    [TestCase("D", $"{Order}|59=7", "11=b|150=0", "no book offers TimeInForce(59)")]
    [TestCase("F", $"11=a|41=a|55=TEST|54=1|{Time}", "41=a|150=4", "ClOrdID(11) that was in use")]
    [TestCase("F", $"41=a|55=TEST|54=1|{Time}", "41=a|150=4", "ClOrdID(11) was missing")]
    [TestCase("F", $"11=c|41=a|{Time}", "11=c|150=4|55=TEST|54=1", "Side(54) was missing")]
    [TestCase("G", $"11=c|41=a|55=TEST|54=1|38=0|40=2|44=8|{Time}", "11=c|150=4", "taken for a cancel")]
    [TestCase("H", "55=TEST|54=1", "11=a|150=I", "it named no order")]
    [TestCase("V", "263=0|146=1|55=TEST", "35=W|55=TEST", "MDReqID(262) was missing")]
    [TestCase("V", "262=m|263=0|264=0|267=1|269=0|146=2|55=TEST", "35=W|262=m", "NoRelatedSym(146) was miscounted")]
    [TestCase("V", "262=m|263=0|264=0|267=1|269=0|146=1|207=X|55=MD", "35=W|55=MD", "out of order")]
    [TestCase("R", "146=1|55=TEST", "35=S|131=TEST", "QuoteReqID(131) was missing")]
    [TestCase("BE", "924=1", "35=BF|926=1", "Username(553) was missing")]
    public void A_loose_message_is_taken_and_noted_where_an_exact_session_refuses_it(
        string type, string fields, string answer, string note)
    {
        var name = $"C{++_clients}";

        Assert.That(AnswersTo(_tolerant).Count(message => message.Has(answer)), Is.EqualTo(1));
        Assert.That(Notes(_tolerant, name), Has.Some.Contains(note));
        Assert.That(
            AnswersTo(_exact).Select(message => message.Has("150=8") ? "rejected" : message.Type),
            Is.Not.Empty.And.All.AnyOf("rejected", "3", "9", "j", "Y"));
        Assert.That(Notes(_exact, name), Is.Empty);

        List<FixMessage> AnswersTo(TestVenue venue)
        {
            var client = venue.LogOn(name);
            client.Buy("a", 1, "TEST", 8).ExpectOnly("150=0");
            return client.Send(type, fields).Drain();
        }
    }

    [Test]
    public void What_has_no_one_meaning_is_still_refused()
    {
        var client = _tolerant.LogOn("UNCLEAR");

        client.Send("D", $"{Order}|54=2").ExpectOnly("35=3|371=54");
        client.Send("D", Order).Send("D", Order).ExpectOnly("150=0", "150=8|103=6|39=0");
    }

    [Test]
    public void Each_kind_of_note_is_kept_once_with_its_count()
    {
        _tolerant.LogOn("TWICE").Send("D", "11=a|55=TEST|54=1|38=1|40=2|44=9")
            .Send("D", "11=b|55=TEST|54=1|38=1|40=2|44=9").Drain();

        Assert.That(
            _tolerant.Get("sessions/TWICE")["notes"].AsArray().Select(note => (int)note["count"]), Is.EqualTo([2]));
    }

    [Test]
    public void Strict_overrides_the_key()
    {
        using var venue = new TestVenue(config: Tolerant + "strict = true");

        venue.LogOn("ACME").Send("D", "11=b|55=TEST|54=1|38=1|40=2|44=9").ExpectOnly("35=3|371=60");
    }

    [Test]
    public void A_Logon_at_1_starts_a_new_sequence()
    {
        var first = _tolerant.LogOn("AGAIN");
        first.Send("5").Expect("35=5");

        _tolerant.Connect("AGAIN").SendLogon().Expect("35=A|34=1");

        Assert.That(Notes(_tolerant, "AGAIN"), Has.Some.Contains("began a new sequence"));
    }

    [Test]
    public void Other_sub_IDs_open_a_further_session_of_the_firm_which_they_find_again()
    {
        var quotes = LogOn("QUOTE", seqNum: 1);
        var trading = LogOn("TRADE", seqNum: 1);
        trading.Buy("a", 1, "TEST", 7).ExpectOnly("150=0|57=TRADE");
        quotes.Send("H", "11=a").ExpectOnly("39=8");
        trading.Send("5").Expect("35=5");
        quotes.Send("5").Expect("35=5");

        LogOn("TRADE", trading.NextSeqNum).Send("H", "11=a").ExpectOnly("11=a|39=0");

        Assert.That(
            _tolerant.Get("sessions").AsArray().Where(session => $"{session["compId"]}".StartsWith("BOTH"))
                .Select(session => $"{session["firm"]}"),
            Is.EqualTo(["BOTH", "BOTH"]));

        WireClient LogOn(string subId, long seqNum)
        {
            var client = _tolerant.Connect("BOTH");
            client.NextSeqNum = seqNum;
            client.Send("A", $"50={subId}|98=0|108=300").Expect($"35=A|57={subId}");
            return client;
        }
    }

    [Test]
    public void The_house_holds_an_order_that_no_book_offers_and_it_can_be_replaced_and_cancelled()
    {
        var client = _tolerant.LogOn("HOUSED");

        var accepted = client.Buy("a", 5, "HELD", 10, "847=1").ExpectOnly("150=0")[0];
        _tolerant.LogOn("CROSSING").Sell("s", 5, "HELD", 10).ExpectOnly("150=0");

        Assert.That(accepted[58], Does.Contain("TargetStrategy(847)"));
        client.Send("G", "11=b|41=a|38=7|44=11").ExpectOnly("150=5|38=7|44=11");
        client.Send("F", "11=c|41=b").ExpectOnly("150=4|14=0");
    }

    [Test]
    public void The_house_fills_at_the_traders_price_once_it_is_within_the_limit()
    {
        using var venue = new TestVenue(
            config: Tolerant, with: settings => settings with { LocalClients = () => new SimulatedMarket(1) });
        var client = venue.LogOn("ACME");

        client.Buy("low", 1, "TEST", 50, "847=1").Expect("11=low|150=0");
        client.Buy("close", 1, "TEST", more: "59=7").Expect("11=close|150=0");

        Assert.That(decimal.Parse(client.Expect("11=close|39=2")[31]), Is.InRange(90, 110));
        client.ExpectOnly();
    }

    [Test]
    public void Subscriptions_to_positions_and_trades_get_updates_under_the_clients_own_symbol()
    {
        var buyer = _tolerant.LogOn("WATCHER");
        var seller = _tolerant.LogOn("WRITER");
        buyer.Send("AN", "710=p|724=0|263=1").Send("AD", "568=t|569=0|263=1").ExpectOnly("35=AO", "35=AQ");
        seller.Sell("s", 5, "XYZ", 3, Call).Drain();

        var told = buyer.Buy("a", 2, "XYZ", 3, Call).Drain();

        Assert.That(told.Count(message => message.Has("35=AP|710=p|55=XYZ|202=200|704=2")), Is.EqualTo(1));
        Assert.That(told.Count(message => message.Has("35=AE|568=t|55=XYZ|202=200|32=2")), Is.EqualTo(1));
        buyer.Send("AN", "710=p|724=0|263=2").Send("AD", "568=t|569=0|263=2").Drain();
        buyer.Buy("b", 1, "XYZ", 3, Call).ExpectOnly("150=0", "150=F");
    }

    [Test]
    public void A_bare_symbol_selects_the_orders_of_its_options_and_listings()
    {
        var client = _tolerant.LogOn("MASS");
        client.Buy("a", 1, "ABC", 1, Call).Buy("b", 1, "ABC", 1, "207=XLON").Buy("c", 1, "ABC", 1, "207=XNAS")
            .Buy("d", 1, "ABCD", 1).Drain();

        client.Send("AF", "584=s|585=1|55=ABC").ExpectOnly("11=a", "11=b", "11=c");
        client.Send("q", "11=q|530=1|55=ABC|207=XNAS").ExpectOnly("35=r|533=1", "11=c|150=4");
        client.Send("q", "11=r|530=1|55=ABC").ExpectOnly("35=r|533=2", "11=a|150=4", "11=b|150=4");
    }

    [Test]
    public void A_report_echoes_what_its_version_allows([Values] FixVersion version) => _tolerant
        .LogOn("ECHO", version).Buy("a", 1, "TEST", 5, "107=a share|9999=own")
        .ExpectOnly("150=0|21=1|107=a share|31=0|32=0");

    private static IEnumerable<string> Notes(TestVenue venue, string compId) =>
        venue.Get($"sessions/{compId}")["notes"].AsArray().Select(note => (string)note["text"]);
}
