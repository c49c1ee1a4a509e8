using System.Text.Json.Nodes;
using Venue.Engine.Commands;
using Venue.FixSpec;
using Venue.Tests.Support;
using Venue.Traders;

namespace Venue.Tests.Gateway.Scripting;

internal sealed class ScriptedAnswerTests
{
    private const string Slowly = """
        [[rule]]
        times = 2
        steps = ["pending", "accept", "fill 40%", "wait 2s", "fill rest at 99.5"]
        """;

    [TestCase(false)]
    [TestCase(true)]
    public void A_restart_keeps_the_hits_and_the_timers(bool fromSnapshot)
    {
        using var venue = new TestVenue(config: Slowly, onDisk: true);
        var acme = venue.LogOn("ACME");
        acme.Buy("a", 10, "TEST", 100).ExpectOnly("150=A|39=A|151=10", "150=0|39=0", "150=F|32=4|31=100|151=6");
        if (fromSnapshot)
            venue.Post("snapshots", new { });
        venue.Restart();

        venue.At("2026-01-14T11:00:01.999-05:00");
        acme.Connect().LogOn().ExpectOnly();
        venue.At("2026-01-14T11:00:02-05:00");
        acme.ExpectOnly("150=F|32=6|31=99.5|39=2|6=99.7");
        acme.Buy("b", 10, "TEST", 100)
            .Buy("c", 10, "TEST", 100)
            .ExpectOnly("11=b|150=A", "11=b|150=0", "11=b|150=F", "11=c|150=0");
        Assert.That((int)venue.Get("rules")[0]["hits"], Is.EqualTo(2));
    }

    [Test]
    public void An_order_too_large_to_script_is_told_the_largest_quantity()
    {
        using var venue = new TestVenue(config: "any_symbol = true\n" + Slowly);

        venue.LogOn("ACME").Buy("a", 90_000_000_000, "SHIB", 1)
            .ExpectOnly("150=8|58=The quantity must be a multiple of 0.00000001, from 0.00000001 to 10000000000.");
    }

    [Test]
    public void Posted_rules_outlast_a_restart_until_the_configured_ones_change()
    {
        using var venue = new TestVenue(config: Slowly, onDisk: true);
        venue.Post("rules", new[] { new { name = "posted", steps = new[] { "ignore" } } });

        venue.Restart();
        Assert.That((string)venue.Get("rules")[0]["name"], Is.EqualTo("posted"));

        venue.Restart(settings => settings with { AnswerRules = SetAnswerRules.NoneConfigured });
        Assert.That(venue.Get("rules").AsArray(), Is.Empty);
    }

    [Test]
    public void Scripted_fills_are_in_positions_and_drop_copies_but_in_no_book()
    {
        using var venue = Scripted("""["accept", "fill 3", "fill 2 at 98", "correct 97", "fill 4", "bust"]""", """
            when = { session = "ACME" }
            [[session]]
            comp_id = "ACME"
            [[session]]
            comp_id = "BRAVO"
            [[session]]
            comp_id = "COPY"
            firm = "ACME"
            role = "drop-copy"
            """);
        var (acme, copy) = (venue.LogOn("ACME"), venue.LogOn("COPY"));
        string[] reports =
        [
            "150=0", "150=F|14=3", "150=F|14=5|6=99.2", "150=G|31=97|6=98.8", "150=F|14=9",
            "150=H|32=4|14=5|151=5|38=10"
        ];

        acme.Buy("a", 10, "TEST", 100).ExpectOnly(reports);

        copy.ExpectOnly(reports);
        venue.LogOn("BRAVO").Sell("b", 1, "TEST", 100).ExpectOnly("150=0");
        Assert.That(venue.Get("positions?firm=ACME").ToJsonString(), Does.Contain("\"quantity\":5,"));
        Assert.That(venue.Get("books/TEST")["statistics"]["last"], Is.Null);
    }

    [TestCase("40=P|18=M|211=0.5", "40=P|18=M|44=100")]
    [TestCase("40=J|99=101", "40=J|99=101")]
    [TestCase("59=7", "59=7|40=2")]
    [TestCase("18=G|59=1", "18=G|59=1")]
    public void A_scripted_order_may_have_terms_that_no_book_offers(string terms, string reported)
    {
        using var venue = Scripted("""["accept"]""", "times = 1");
        var acme = venue.LogOn("ACME");

        acme.Buy("a", 10, "TEST", 100, terms).ExpectOnly($"150=0|{reported}");
        venue.Post("snapshots", new { });
        venue.Restart();
        acme.Connect().LogOn().Buy("b", 10, "TEST", 100, terms).ExpectOnly("150=8|103=11");
        Cancel(acme, "c", "a").ExpectOnly($"150=4|{reported}");
    }

    [Test]
    public void A_copy_in_another_version_leaves_out_an_order_type_that_it_lacks()
    {
        using var venue = Scripted("""["accept"]""", """
            [[session]]
            comp_id = "ACME"
            [[session]]
            comp_id = "COPY"
            firm = "ACME"
            role = "drop-copy"
            version = "4.2"
            """);
        var copy = venue.LogOn("COPY", FixVersion.Fix42);

        venue.LogOn("ACME").Buy("a", 1, "TEST", more: "40=K").ExpectOnly("150=0|40=K");

        Assert.That(copy.Expect("150=0|11=a")[40], Is.Null);
    }

    [Test]
    public void No_rule_takes_a_simulated_traders_order()
    {
        using var venue = new TestVenue(
            config: "[[rule]]\nsteps = [\"reject\"]",
            with: settings => settings with { LocalClients = () => new SimulatedMarket(seed: 1) });

        Assert.That(() => venue.Get("books/TEST")["bids"].AsArray(), Is.Not.Empty.After(60_000, pollingInterval: 20));
        Assert.That((int)venue.Get("rules")[0]["hits"], Is.Zero);
    }

    [Test]
    public void A_scripted_order_is_replaced_and_expires_like_any_other()
    {
        using var venue = Scripted("""["accept"]""");
        var acme = venue.LogOn("ACME");
        acme.Buy("a", 10, "CTK26", 80).ExpectOnly("150=0");

        acme.Send("G", $"11=b|41=a|55=CTK26|54=1|38=12|40=2|44=81|60={WireClient.Now}")
            .ExpectOnly("150=5|11=b|41=a|38=12|44=81");
        venue.At("2026-01-15T11:00:00-05:00");

        acme.ExpectOnly("150=C|11=b");
    }

    [Test]
    public void A_rule_on_cancels_sees_the_fields_of_an_order_in_the_book()
    {
        using var venue = Scripted("""["pending", "fill rest", "reject"]""", """
            on = "cancel"
            when = { Price = "< 100", 5001 = "tw*" }
            """);
        var acme = venue.LogOn("ACME");
        acme.Buy("a", 5, "TEST", 99, "5001=twap").Buy("b", 5, "TEST", 98, "5001=vwap").Drain();

        Cancel(acme, "ac", "a").ExpectOnly("150=6|39=6|11=ac|41=a", "150=F|11=a|14=5|39=6", "35=9|11=ac|39=2|102=0");
        Cancel(acme, "bc", "b").ExpectOnly("150=4");
        Assert.That(venue.Get("books/TEST")["bids"].AsArray(), Is.Empty);
    }

    [Test]
    public void A_delayed_order_goes_on_to_the_book_or_is_rejected_there()
    {
        using var venue = Scripted("""["pending", "wait 1s", "book"]""", """when = { Side = "buy" }""");
        var acme = venue.LogOn("ACME");
        acme.Buy("a", 5, "TEST", 99)
            .Buy("odd", 5, "TEST", 99.001)
            .Sell("b", 2, "TEST", 99)
            .ExpectOnly("11=a|150=A", "11=odd|150=A", "11=b|150=0");

        venue.At("2026-01-14T11:00:01-05:00");

        acme.ExpectOnly("11=a|150=0", "11=a|150=F|151=3", "11=b|150=F", "11=odd|150=8|39=8");
    }

    [Test]
    public void An_operator_answers_a_held_order_and_learns_what_could_not_apply()
    {
        using var venue = Scripted("""["hold"]""");
        var acme = venue.LogOn("ACME");
        acme.Buy("a", 10, "TEST").ExpectOnly();

        var answer = venue.Post(
            "orders/1/steps", new { steps = new[] { "accept", "fill 11", "fill 4 at 7", "reject", "fill 1" } });

        acme.ExpectOnly("150=0", "150=F|32=4|31=7", "150=F|32=1|31=7");
        Assert.That(answer["skipped"].AsArray().Select(text => (string)text), Is.EqualTo(
            [
                "\"fill 11\" cannot apply, since only 10 is left.",
                "\"reject\" cannot apply, since the order has fills."
            ]));
        Assert.That(venue.Refused("orders/2/steps", new { steps = new[] { "accept" } }).Status, Is.EqualTo(404));
        venue.Restart();
        venue.Stop();
        Assert.That(
            venue.ReadLog().Split("only 10 is left"), Has.Length.EqualTo(2),
            "logged once, and not again by the replay");
    }

    [Test]
    public void A_chance_takes_its_share_and_the_seed_decides_which()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        var orders = 0;

        var (first, again, other) = (Rejected(seed: 1), Rejected(seed: 1), Rejected(seed: 2));

        Assert.That(first.Count(isRejected => isRejected), Is.InRange(30, 70));
        Assert.That(again, Is.EqualTo(first));
        Assert.That(other, Is.Not.EqualTo(first));

        List<bool> Rejected(int seed)
        {
            venue.Post("rules", new[] { new { chance = 0.25, seed, steps = new[] { "reject" } } });
            for (var i = 0; i < 200; i++)
                acme.Buy($"o{++orders}", 1, "TEST", 99);
            return acme.Drain().ConvertAll(report => report.Has("150=8"));
        }
    }

    [Test]
    public void The_listed_rules_can_be_posted_back_and_a_wrong_list_changes_nothing()
    {
        using var venue = Scripted(
            """["reject 3 Too large"]""", """when = { firm = ["A*", "B*"], OrderQty = ">= 1000" }""");
        var listed = venue.Get("rules");

        Assert.That(JsonNode.DeepEquals(venue.Post("rules", listed), listed));
        Assert.That(
            venue.Refused("rules", new[] { new { steps = new[] { "fil 5" } } }),
            Is.EqualTo((400, "The body, line 1: rules[0].steps[0]: unknown step \"fil\"; did you mean fill?")));
        venue.LogOn("ACME")
            .Buy("a", 1000, "TEST", 99)
            .Buy("a", 999, "TEST", 99)
            .ExpectOnly("150=8|103=3|58=Too large", "150=0");
    }

    private static TestVenue Scripted(string steps, string more = "") =>
        new(config: $"[[rule]]\nsteps = {steps}\n{more}", onDisk: true);

    private static WireClient Cancel(WireClient client, string id, string original) =>
        client.Send("F", $"11={id}|41={original}|55=TEST|54=1|60={WireClient.Now}");
}
