using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Scripting;

/// <summary>The client checks all that it reads against its version's dictionary.</summary>
internal sealed class BuiltInAnswerTests
{
    private TestVenue _venue;
    private int _clients;
    private int _seconds;

    [OneTimeSetUp]
    public void Start() => _venue = new TestVenue(config: "any_symbol = true\n[session_defaults]\ntolerant = true");

    [OneTimeTearDown]
    public void Stop() => _venue.Dispose();

    [Test]
    public void Each_instrument_is_quoted_and_a_quote_fills_once([Values] FixVersion version)
    {
        var client = LogOn(version);

        var quote = client.Send("R", "131=r|146=2|55=ONE|38=5|55=TWO|38=7")
            .ExpectOnly("35=S|131=r|55=ONE|132=99.99|133=100.01|135=5", "35=S|131=r|55=TWO|135=7")[0];

        client.Buy("big", 6, "ONE", more: $"40=D|117={quote[117]}").ExpectOnly("150=8");
        client.Buy("other", 5, "TWO", more: $"40=D|117={quote[117]}").ExpectOnly("150=8");
        client.Sell("high", 5, "ONE", 100, $"40=D|117={quote[117]}").ExpectOnly("150=8");
        LogOn().Buy("theirs", 5, "ONE", more: $"40=D|117={quote[117]}").ExpectOnly("150=8");

        var own = client.Send("R", $"131=s|146=1|55=OWN{version}").Expect("35=S")[117];
        client.Buy("a", 5, $"OWN{version}", more: $"40=D|117={own}").ExpectOnly("150=0", "39=2|31=100.01|32=5");
        client.Buy("b", 5, $"OWN{version}", more: $"40=D|117={own}").ExpectOnly("150=8");
    }

    [TestCase(FixVersion.Fix42, false)]
    [TestCase(FixVersion.Fix43, false)]
    [TestCase(FixVersion.Fix44, true)]
    public void A_quote_has_its_requests_side_and_quantity_only_where_the_version_allows(FixVersion version, bool has)
    {
        var quote = LogOn(version).Send("R", "131=r|146=1|55=ONE|54=1|38=5|15=USD").Expect("35=S|15=USD");

        Assert.That((quote.Has("54=1"), quote.Has("38=5")), Is.EqualTo((has, has)));
    }

    [TestCase("EUR/USD", "1.08", "1.0801")]
    [TestCase("SHIB/USD", "0.00002", "0.00002001")]
    [TestCase("BTC/USD", "97000", "97001")]
    public void A_quote_is_as_narrow_as_its_price_is_small(string symbol, string bid, string offer)
    {
        var client = LogOn();
        client.Buy("a", 1, symbol, bid).Drain();

        client.Send("R", $"131=r|146=1|55={symbol}").ExpectOnly($"132={bid}|133={offer}");
    }

    [Test]
    public void A_quote_expires_and_a_response_may_lift_it_until_then()
    {
        var client = LogOn();
        var quotes = client.Send("R", "131=r|146=2|55=SOON|55=LATE").ExpectOnly("35=S", "35=S");

        client.Send("AJ", $"693=x|694=1|117={quotes[0][117]}|11=a|55=SOON|54=2|38=3")
            .ExpectOnly("11=a|150=0", "39=2|31=99.99");
        Pass(seconds: 31);

        Assert.That(
            client.Buy("b", 1, "LATE", more: $"117={quotes[1][117]}").Expect("150=8")[58], Does.Contain("expired"));
    }

    [Test]
    public void An_instrument_may_be_named_by_its_id_and_a_refused_one_costs_no_other_its_quote()
    {
        LogOn(FixVersion.Fix42).Send("R", "131=r|146=1|48=BYID|22=8").ExpectOnly("35=S|55=BYID|48=BYID");
        LogOn().Send("R", "131=r|146=2|55=CT|55=TEST").ExpectOnly("35=S|55=TEST", "35=j|379=r|380=2");
    }

    [TestCase("131=r|", "R", "131=r|263=2")]
    [TestCase("131=r|", "Z", "131=r|298=1|295=2|55=LEFT|55=RIGHT")]
    [TestCase("131=r|", "Z", "117=*|298=4")]
    [TestCase("", "R", "263=2|146=2|55=LEFT|55=RIGHT")]
    public void A_stream_goes_on_until_it_is_cancelled(string id, string type, string cancel)
    {
        var client = LogOn();
        client.Send("R", $"{id}263=1|146=2|55=LEFT|55=RIGHT").ExpectOnly("55=LEFT", "55=RIGHT");

        Pass(seconds: 60);
        client.ExpectOnly("35=S|55=LEFT", "35=S|55=RIGHT");
        client.Send(type, cancel).ExpectOnly();
        Pass(seconds: 60);

        client.ExpectOnly();
    }

    [Test]
    public void A_list_is_its_orders([Values] FixVersion version)
    {
        var client = LogOn(version);

        client.Send("E", "66=L|394=3|68=3|73=3|11=a|67=1|55=IBM|54=1|38=5|40=2|44=1|"
                + "11=b|67=2|55=MSFT|54=2|38=7|40=2|44=900|11=c|67=3|55=IBM|54=1|38=0|40=2|44=1")
            .ExpectOnly("11=a|150=0|66=L|55=IBM", "11=b|150=0|66=L|38=7", "11=c|150=8|66=L", "35=N|66=L|73=3|431=3");

        client.Send("M", "66=L").ExpectOnly("35=N|73=2");
        client.Send("K", "66=L").ExpectOnly("11=a|150=4", "11=b|150=4", "35=N|431=6");
    }

    [Test]
    public void A_contingency_sends_a_list_to_the_house()
    {
        var answers = LogOn(FixVersion.Fix50Sp2).Send("E", "66=L|1385=1|73=1|11=a|55=IBM|54=1|38=5|40=2|44=1")
            .ExpectOnly("11=a|150=0", "35=N|1385=1");

        Assert.That(answers[0][58], Does.Contain("ContingencyType(1385)"));
    }

    [Test]
    public void An_allocation_must_add_up([Values] FixVersion version)
    {
        const string allocation = "71=0|54=1|55=IBM|53=100|6=150|75=20260113|78=2|79=A|80=60|79=B";
        var client = LogOn(version);

        client.Send("J", $"70=right|{allocation}|80=40").ExpectOnly("35=P|70=right|87=0|75=20260113");
        client.Send("J", $"70=wrong|{allocation}|80=50")
            .ExpectOnly("35=P|87=1|88=1|58=The AllocQty(80) values add up to 110, but Quantity(53) is 100.");
    }

    [TestCase("J", "70=a|793=second|626=1|53=1|78=1|79=A|80=1", "35=P|793=second|626=1")]
    [TestCase("BE", "923=u|924=1|553=me|554=secret", "35=BF|923=u|553=me|926=1")]
    [TestCase("BE", "923=u|924=2|553=me", "35=BF|926=2")]
    [TestCase("BB", "909=c|1=A1", "35=BA|909=c|1=A1|910=3")]
    [TestCase("BB", "", "35=BA|910=3")]
    public void From_FIX_44_on_these_are_answered(string type, string fields, string answer)
    {
        foreach (var version in new[] { FixVersion.Fix44, FixVersion.Fix50, FixVersion.Fix50Sp1, FixVersion.Fix50Sp2 })
            LogOn(version).Send(type, fields).ExpectOnly(answer);
    }

    [Test]
    public void The_printed_rules_work_in_any_session_and_a_users_rule_comes_first()
    {
        using var venue = new TestVenue(config: """
            rule = [{ on = "QuoteRequest", when = "OrderQty=>9", steps = ["reject 4 Too large"] }]
            session = [{ comp_id = "LOOSE", tolerant = true }, { comp_id = "EXACT" }]
            """);
        var loose = venue.LogOn("LOOSE");
        var exact = venue.LogOn("EXACT");
        loose.Send("R", "131=r|146=1|55=TEST|38=10").ExpectOnly("35=j|380=4|372=R|58=Too large");
        loose.Send("R", "131=r|146=1|55=TEST|38=9").ExpectOnly("35=S");
        exact.Send("R", "131=r|146=1|55=TEST|38=9").ExpectOnly("35=j|380=3");

        var printed = venue.Folder.Write("rules.toml", Venue.Gateway.Scripting.BuiltInRules.Text);
        Assert.That(CommandLine.Ctl(venue.Host.HttpPort, ["rules", printed]).ExitCode, Is.Zero);

        var quote = exact.Send("R", "131=r|146=1|55=TEST").Expect("35=S");
        exact.Buy("a", 1, "TEST", quote[133], $"40=D|117={quote[117]}").ExpectOnly("150=0", $"39=2|31={quote[133]}");
    }

    private WireClient LogOn(FixVersion version = FixVersion.Fix44) => _venue.LogOn($"C{++_clients}", version);

    private void Pass(int seconds) =>
        _venue.At($"2026-01-14T{new TimeOnly(11, 0).Add(TimeSpan.FromSeconds(_seconds += seconds)):HH:mm:ss}-05:00");
}
