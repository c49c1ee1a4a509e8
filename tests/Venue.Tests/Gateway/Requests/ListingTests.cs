using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Requests;

/// <summary>Instruments that share a symbol, and never a book.</summary>
internal sealed class ListingTests
{
    private const string Tolerant = "any_symbol = true\n[session_defaults]\ntolerant = true\n";
    private const string Bids = "263=0|264=0|267=1|269=0|146=1";
    private const string Call = "167=OPT|200=209903|201=1|202=200";
    private const string Legs = "555=2|600=ES|610=209903|623=1|624=1|600=ES|610=209906|623=2|624=2";

    private static readonly string[] Kinds =
    [
        "207=XLON|15=GBP", "207=XNAS|15=USD", "207=XLON|15=USD", Call, "167=OPT|200=209903|201=0|202=200",
        "167=OPT|200=209903|201=1|202=210", "167=OPT|200=209906|201=1|202=200", "461=OPXXXX|200=209909|202=200",
        "461=OCXXXX|200=209909|202=200", "200=209903", "65=WI", "63=6|64=20990320", "63=6|64=20990620", "63=3",
    ];

    [TestCase("XYZ", false)]
    [TestCase("A-SYMBOL-THAT-LEAVES-NO-ROOM-FOR-ANYTHING-ELSE-IN-ITS-BOOKS-NAME", true)]
    public void Each_instrument_trades_only_with_itself_after_a_restart(string symbol, bool snapshot)
    {
        using var venue = new TestVenue(config: Tolerant, onDisk: true);
        var acme = venue.LogOn("ACME");
        var kinds = Kinds.Where(kind => symbol.Length < 50 || !kind.Contains("200=")).Index().ToList();
        foreach (var (i, kind) in kinds)
            acme.Buy($"B{i}", 1, symbol, 5 + i, kind).ExpectOnly($"150=0|55={symbol}|{kind}");
        if (snapshot)
            venue.Post("snapshots", new { });

        venue.Restart();

        acme.Connect().LogOn();
        foreach (var (i, kind) in kinds)
            acme.Sell($"S{i}", 1, symbol, 1, kind).ExpectOnly("150=0", $"11=S{i}|39=2", $"11=B{i}|55={symbol}|{kind}");
    }

    [Test]
    public void An_order_that_gives_no_exchange_joins_the_first_listing_which_learns_from_accepted_orders()
    {
        using var venue = new TestVenue(config: "any_symbol = true");
        var acme = venue.LogOn("ACME");
        acme.Buy("bare", 3, "XYZ", 5).Buy("refused", 0, "XYZ", 5, "15=CHF").ExpectOnly("150=0", "150=8");
        acme.Sell("london", 1, "XYZ", 5, "207=XLON|15=GBP").ExpectOnly("150=0", "39=2", "11=bare|14=1");
        acme.Sell("nasdaq", 1, "XYZ", 4, "207=XNAS|15=USD").Sell("forward", 1, "XYZ", 4, "64=20990320")
            .ExpectOnly("11=nasdaq|150=0", "11=forward|150=0");
        acme.Sell("spot", 1, "XYZ", 5, "63=0").ExpectOnly("150=0", "39=2", "11=bare|14=2");
        acme.Buy("dollars", 1, "XYZ", 4, "15=USD").ExpectOnly("150=0", "39=2", "11=nasdaq|39=2");
    }

    [Test]
    public void A_session_that_is_not_tolerant_has_no_options_or_spreads_unless_it_echoes_their_fields()
    {
        using var venue = new TestVenue(config: """
            any_symbol = true
            [[session]]
            comp_id = "ACME"
            [[session]]
            comp_id = "ECHO"
            echo = [167, 201, 202]
            """);
        var acme = venue.LogOn("ACME");
        foreach (var fields in (string[])[Call, "202=200", "65=WI", "167=MLEG"])
            acme.Buy("A", 1, "XYZ", 5, fields).ExpectOnly("150=8");
        acme.Buy("signed", 1, "CLH9-CLJ9", -1).ExpectOnly("150=8");
        acme.Send("AB", $"11=L|54=1|38=1|40=2|44=1|60={WireClient.Now}|{Legs}").ExpectOnly("150=8");
        acme.Send("c", "320=D|321=1|55=XYZ").ExpectOnly("35=d|323=6");

        venue.LogOn("ECHO").Buy("call", 1, "XYZ", 5, Call).Sell("put", 1, "XYZ", 5, Call.Replace("201=1", "201=0"))
            .ExpectOnly("11=call|150=0", "11=put|150=0");
    }

    [Test]
    public void A_change_may_repeat_any_of_the_instruments_fields_but_not_alter_one()
    {
        using var venue = new TestVenue(config: Tolerant);
        var acme = venue.LogOn("ACME");
        acme.Buy("first", 1, "XYZ", 5, $"{Call}|207=A").Buy("0", 1, "XYZ", 5, $"{Call}|207=B").Drain();
        string[] parts = [$"XYZ|{Call}|207=B", "XYZ", "XYZ|200=209903", "XYZ|202=200.0|207=B", "[N/A]|200=209903"];
        foreach (var (i, part) in parts.Index())
        {
            acme.Send("G", $"11={i + 1}|41={i}|54=1|38={i + 2}|40=2|44=5|60={WireClient.Now}|55={part}")
                .ExpectOnly($"150=5|55=XYZ|38={i + 2}|201=1|207=B");
        }

        foreach (var other in (string[])["XYZ|201=0", "XYZ|202=210", "XYZ|207=A", "XYZ|200=209906", "ABC"])
            acme.Send("F", $"11=no|41=5|54=1|60={WireClient.Now}|55={other}").ExpectOnly("35=9");
        acme.Send("q", $"11=all|530=1|60={WireClient.Now}|55=XYZ|{Call}|207=B").ExpectOnly("533=1", "11=5|150=4");
    }

    [Test]
    public void A_book_from_before_traits_counted_keeps_its_orders_and_is_defined_by_its_month()
    {
        using var venue = new TestVenue(
            config: Tolerant, onDisk: true,
            with: settings => settings with { Rules = new AdoptRules(2, Rulebook.DefaultFillsPerOrder) });
        var acme = venue.LogOn("ACME");
        const string Forward = "200=209903|64=20990320";
        acme.Buy("A", 1, "ES", 5, "200=209903|207=XCME").Buy("B", 1, "ES", 4, Forward).ExpectOnly("150=0", "150=0");

        venue.Restart(settings => settings with { Rules = AdoptRules.Latest });

        acme.Connect().LogOn().Send("F", $"11=C|41=B|54=1|60={WireClient.Now}|55=ES|{Forward}").ExpectOnly("150=4");
        acme.Sell("D", 1, "ES", 5, "200=209903|207=XCME").ExpectOnly("150=0", "39=2", "11=A|39=2");
        acme.Send("c", "320=D|321=3|55=ES").ExpectOnly("35=d|55=ES|200=209903|207=XCME");
    }

    [Test]
    public void A_spread_by_name_or_by_legs_trades_and_settles_below_zero()
    {
        using var venue = new TestVenue(config: Tolerant, onDisk: true);
        var acme = venue.LogOn("ACME");
        acme.Send("V", $"262=M|{Bids}|55=CRACK").ExpectOnly("35=W");
        acme.Buy("A", 1, "CRACK", -2, "167=MLEG").Sell("B", 1, "CRACK", -3)
            .ExpectOnly("150=0", "150=0", "31=-2", "31=-2");
        acme.Buy("C", 1, "CLH9-CLJ9", 0).Buy("D", 1, "XYZ", -1).ExpectOnly("11=C|150=0", "11=D|150=8");
        Multileg("E", 1, Legs).ExpectOnly("150=0");
        Multileg("F", 2, Legs.Replace("623=2", "623=1")).ExpectOnly("150=0");
        venue.Post("snapshots", new { });

        venue.Restart();

        acme.Connect().LogOn().Send("V", $"262=M|{Bids}|55=ES|{Legs}").ExpectOnly("35=W|55=ES|270=-12.5");
        acme.Send("c", $"320=D|321=1|55=ES|{Legs}").ExpectOnly("35=d|55=ES|167=MLEG|555=2|610=209906|623=2");
        Multileg("G", 2, "555=2|600=ES|610=209906|623=2|624=2|600=ES|610=209903|624=1")
            .ExpectOnly("150=0", "11=G|31=-12.5", "11=E|31=-12.5");
        venue.At("2026-01-15T00:00:01Z");
        Assert.That((decimal)venue.Get("instruments/CRACK")["priorSettlement"], Is.EqualTo(-2));

        WireClient Multileg(string id, int side, string legs) =>
            acme.Send("AB", $"11={id}|55=ES|54={side}|38=1|40=2|44=-12.5|60={WireClient.Now}|{legs}");
    }

    [Test]
    public void A_pair_has_one_book_whichever_of_its_currencies_a_request_gives()
    {
        using var venue = new TestVenue(config: Tolerant);
        var acme = venue.LogOn("ACME");
        acme.Buy("A", 1000, "EUR/USD", 1.25, "15=EUR").ExpectOnly("150=0");

        foreach (var currency in (string[])["EUR", "USD"])
            acme.Send("V", $"262=M|{Bids}|55=EUR/USD|15={currency}").ExpectOnly("35=W|55=EUR/USD|270=1.25");
    }

    [Test]
    public void An_option_on_a_built_in_future_has_its_own_book_and_a_calendar_spread_keeps_the_catalogues()
    {
        using var venue = new TestVenue(config: Tolerant);
        var acme = venue.LogOn("ACME");
        acme.Buy("future", 1, "CTH26", 70).Sell("call", 1, "CT", 2, "167=OPT|200=202603|201=1|202=70")
            .ExpectOnly("11=future|150=0", "11=call|150=0|55=CT");
        acme.Send(
                "AB", $"11=L|54=1|38=1|40=2|44=1|60={WireClient.Now}|555=2|600=CTH26|624=1|600=CTK26|624=2")
            .ExpectOnly("150=0|55=CTH26-CTK26");
    }

    [Test]
    public void Requests_find_an_option_and_definitions_say_only_what_was_given_in_every_version()
    {
        using var venue = new TestVenue(config: Tolerant);
        var acme = venue.LogOn("ACME");
        acme.Buy("A", 1, "XYZ", 3, Call).Buy("B", 1, "1234", 2500, "167=CS|15=JPY|207=XTKS")
            .Buy("C", 1, "ES", 1, "200=209903").Buy("D", 1, "ES", 1, "200=209906").Drain();
        acme.Send("V", $"262=M|{Bids}|55=XYZ|{Call}").ExpectOnly("35=W|55=XYZ|270=3");
        acme.Send("e", $"324=S|263=0|55=XYZ|{Call}").ExpectOnly("35=f|55=XYZ|202=200|326=17");
        acme.Send("x", "320=L|559=1|167=CS").ExpectOnly("35=y|146=1|55=1234");

        foreach (var version in Enum.GetValues<FixVersion>())
        {
            var client = venue.LogOn($"V{version}", version);
            client.Send("c", "320=D|321=0|55=1234").ExpectOnly("55=1234|167=CS|15=JPY|207=XTKS");
            client.Send("c", "320=D|321=1|55=ES|167=FUT").ExpectOnly("55=ES|200=209903", "55=ES|200=209906");
            var option = client.Send("c", "320=D|321=1|55=XYZ").ExpectOnly("55=XYZ|200=209903|202=200")[0];
            Assert.That(option.Has("201=1") || option.Has("461=OCXXXX"), $"{option}");
            var bare = client.Send("c", $"320=D|321=1|55=NEW{version}").ExpectOnly($"323=1|55=NEW{version}")[0];
            Assert.That(bare[167] ?? bare[461] ?? bare[15] ?? bare[231], Is.Null);
            if (version != FixVersion.Fix42)
                client.Send("x", "320=L|559=0|55=XYZ").ExpectOnly("35=y|146=1|55=XYZ|202=200");
        }
    }

    [Test]
    public void An_imported_instrument_is_defined_by_its_list_and_trades_only_in_its_currency()
    {
        using var venue = new TestVenue(config: Tolerant);
        var list = new StringContent("symbol,tick,currency\nETHBTC,0.01,BTC\nVOD,0.01,GBP");
        venue.Http.PostAsync(venue.Url("/api/v1/imports/instruments"), list).Result.EnsureSuccessStatusCode();
        var acme = venue.LogOn("ACME");

        Assert.That(acme.Send("c", "320=D|321=1|55=ETHBTC").ExpectOnly("55=ETHBTC|15=BTC")[0][167], Is.Null);
        acme.Buy("A", 1, "VOD", 5).Sell("B", 1, "VOD", 5, "15=USD").ExpectOnly("11=A|150=0", "11=B|150=0|55=VOD");
        acme.Sell("C", 1, "VOD", 5, "15=GBP").ExpectOnly("150=0", "11=C|39=2", "11=A|39=2");
    }
}
