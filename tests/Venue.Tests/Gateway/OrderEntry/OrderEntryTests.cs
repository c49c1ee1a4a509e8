using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.OrderEntry;

[TestFixture(FixVersion.Fix44)]
[TestFixture(FixVersion.Fix42)]
internal sealed class OrderEntryTests(FixVersion version)
{
    private const string Huge = "99999999999999999999999999999999999999999";

    private TestVenue _venue;
    private WireClient _client;

    [SetUp]
    public void LogOn()
    {
        _venue = new TestVenue();
        _client = _venue.LogOn("ACME", version);
    }

    [TearDown]
    public void Stop()
    {
        _client.Dispose();
        _venue.Dispose();
    }

    [Test]
    public void A_bad_order_is_told_what_to_change_and_the_session_goes_on()
    {
        (string Lots, string Symbol, string Price, string More, int Reason, string Advice)[] orders =
        [
            ("5", "NOPE", "50", "", 1, "Unknown symbol NOPE"),
            ("5", "test", "50", "", 1, "use TEST"),
            ("5", "TEST", "50.005", "", 99, "use 50.00 or 50.01"),
            ("5", "TEST", "0", "", 99, "above zero"),
            ("5", "TEST", "-1", "", 99, "above zero"),
            ("5", "TEST", "50.00000000000000000000000000000001", "", 99, "multiple of the tick"),
            ("5", "TEST", "100000000000000000000", "", 99, "no larger than"),
            ("5", "TEST", null, "40=2", 99, "needs a price"),
            ("0", "TEST", "50", "", 13, "from 1 to 1000000"),
            ("-5", "TEST", "50", "", 13, "from 1 to 1000000"),
            ("1000001", "TEST", "50", "", 13, "from 1 to 1000000"),
            ("4294967301", "TEST", "50", "", 13, "from 1 to 1000000"),
            ("1.5", "TEST", "50", "", 13, "whole number"),
            ("18446744073709551621", "TEST", "50", "", 13, "whole number"),
            ("5", "TEST", "50", "40=P", 11, "OrdType(40) must be"),
            ("5", "TEST", "50", "59=5", 11, "TimeInForce(59) must be"),
            ("5", "TEST", "50", "59=6", 99, "needs an ExpireDate"),
        ];

        foreach (var (index, (lots, symbol, price, more, reason, advice)) in orders.Index())
        {
            var code = version == FixVersion.Fix42 && reason > 8 ? 0 : reason;
            var reject = _client.Buy($"{index}", lots, symbol, price, more)
                .ExpectOnly($"11={index}|150=8|103={code}")[0];
            Assert.That(reject[58], Does.Contain(advice));
        }

        _client.Sell("good", 1, "TEST", "0.01").ExpectOnly("150=0|37=1");
    }

    [Test]
    public void A_repeated_id_changes_nothing_and_with_poss_resend_gets_the_status()
    {
        _client.Buy("a", 5, "TEST", 50).Buy("a", 7, "TEST", 51).ExpectOnly("150=0", "150=8|103=6|39=0|38=5|151=5");

        _client.Send("D", $"97=Y|11=a|21=1|55=TEST|54=1|38=5|40=2|44=50|60={WireClient.Now}");

        _client.ExpectOnly($"{(version == FixVersion.Fix42 ? "20=3" : "150=I")}|39=0|151=5");
        Assert.That(_venue.Get("books/TEST")["bids"].ToJsonString(), Is.EqualTo("""[{"price":50,"quantity":5}]"""));
    }

    [TestCase("11=new|54=2|44=50.005")]
    [TestCase("11=b|54=2|44=50")]
    [TestCase("11=new|54=1|44=50")]
    public void A_refused_replace_leaves_every_order_and_its_priority(string terms)
    {
        _client.Sell("a", 1, "TEST", 50).Sell("b", 1, "TEST", 50).Drain();

        _client.Send("G", $"41=a|21=1|55=TEST|38=3|40=2|60={WireClient.Now}|{terms}")
            .ExpectOnly("35=9|41=a|434=2|39=0");

        _client.Buy("c", 2, "TEST", 50).ExpectOnly("11=c", "11=c", "11=a|38=1|39=2", "11=c", "11=b|38=1|39=2");
    }

    [Test]
    public void A_fill_just_before_a_cancel_keeps_the_orders_id_and_the_cancel_is_too_late()
    {
        _client.Sell("a", 1, "TEST", 50).Buy("b", 1, "TEST", 50).Send("F", Cancel("a"));

        _client.ExpectOnly("11=a|150=0", "11=b|150=0", "11=b|39=2", "11=a|39=2", "35=9|11=x|41=a|102=0|434=1|39=2");
    }

    [Test]
    public void A_cancel_of_an_unknown_order_or_another_sessions_names_no_order()
    {
        _venue.LogOn("OTHER").Sell("theirs", 1, "TEST", 50).Drain();

        _client.Send("F", Cancel("nope")).Send("F", Cancel("theirs"));

        _client.ExpectOnly("35=9|37=NONE|102=1", "35=9|37=NONE|102=1");
    }

    [Test]
    public void Fills_carry_the_running_quantities_and_average()
    {
        _venue.LogOn("OTHER").Sell("a", 1, "TEST", 50).Sell("b", 1, "TEST", 51).Drain();

        _client.Buy("c", 3, "TEST");

        _client.ExpectOnly(
            "150=0|151=3", "31=50|14=1|151=2|6=50", "31=51|14=2|151=1|6=50.5", "150=4|14=2|151=0|6=50.5");
    }

    [Test]
    public void A_replace_down_to_what_has_filled_ends_the_order_as_filled()
    {
        _client.Sell("a", 9, "TEST", 50).Buy("b", 4, "TEST", 50).Drain();

        _client.Send("G", $"11=a2|41=a|21=1|55=TEST|54=2|38=3|40=2|44=50|60={WireClient.Now}");

        _client.ExpectOnly("150=5|39=2|38=4|14=4|151=0");
    }

    [TestCase("20260114-16:00:00")]
    [TestCase("20260114-16:00:00.123456789")]
    public void Tags_that_the_venue_does_not_use_are_ignored(string time)
    {
        const string Parties = "453=2|448=DESK|447=D|452=1|448=ANN|447=D|452=11";

        _client.Send(
            "D",
            $"11=a|1=A1|18=1|21=1|47=A|100=XNYS|167=FUT|{Parties}|55=TEST|54=1|38=5.0|40=2|44=50|60={time}|7001=x");

        _client.ExpectOnly("150=0|1=A1|38=5");
    }

    [Test]
    public void A_strict_session_refuses_a_tag_that_is_not_in_the_dictionary()
    {
        using var venue = new TestVenue(
            config: $"[[session]]\ncomp_id = 'STRICT'\nversion = '{version.Name()}'\nstrict = true");

        var client = venue.LogOn("STRICT", version)
            .Buy("a", 1, "TEST", 50, "7001=x")
            .Buy("b", 1, "TEST", 50, "2362=desk");

        client.ExpectOnly("35=3|371=7001", "11=b|150=0");
    }

    [Test]
    public void A_quantity_of_any_length_gets_a_reject_that_says_what_to_change() =>
        Assert.That(_client.Buy("a", Huge, "TEST", 50).ExpectOnly("11=a|150=8")[0][58], Does.Contain("largest order"));

    [TestCase("five", "50", 38)]
    [TestCase("5", "50,25", 44)]
    public void A_value_that_is_no_number_gets_a_session_reject_that_names_its_tag(
        string lots, string price, int tag) =>
            _client.Buy("a", lots, "TEST", price)
                .Buy("b", 1, "TEST", 50)
                .ExpectOnly($"35=3|371={tag}|373=6", "11=b|150=0");

    private static string Cancel(string id) => $"11=x|41={id}|55=TEST|54=2|38=1|60={WireClient.Now}";
}
