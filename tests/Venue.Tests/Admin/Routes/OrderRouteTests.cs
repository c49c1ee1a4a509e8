using System.Net;
using System.Text.Json.Nodes;
using Venue.Admin.Routes;
using Venue.FixSpec;
using Venue.Hosting.Journals;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class OrderRouteTests
{
    [Test]
    public void Each_filter_chooses_its_orders_newest_first()
    {
        using var venue = new TestVenue(config: """
            [[session]]
            comp_id = "ACME"
            firm = "BIG"
            [[session]]
            comp_id = "BRAVO"
            version = "FIX.4.2"
            """);
        venue.LogOn("ACME").Buy("a1", 5, "TEST", 100, "1=X").Sell("a2", 1, "CTH26", 80).Buy("a3", 1, "TEST", 90)
            .Send("F", $"11=a4|41=a3|55=TEST|54=1|60={WireClient.Now}").Drain();
        venue.LogOn("BRAVO", FixVersion.Fix42).Sell("a1", 2, "TEST", 100).Drain();
        venue.Post("ticket/orders", new { symbol = "TEST", side = "sell", quantity = 1, price = 105 });

        (string Query, string Ids)[] cases =
        [
            ("", "5 4 3 2 1"), ("session=ACME", "3 2 1"), ("version=4.2", "4"), ("firm=big", "3 2 1"),
            ("firm=CONSOLE", "5"),
            ("account=X", "1"), ("symbol=CTH26", "2"), ("symbol=CT", "2"), ("side=buy", "3 1"),
            ("status=open", "5 2 1"),
            ("status=ended", "4 3"), ("status=partially-filled", "1"), ("clOrdId=a1", "4 1"), ("clOrdId=a3", "3"),
            ("session=ACME&side=buy&status=open", "1"), ("session=NOBODY", ""), ("symbol=NOSUCH", ""),
        ];
        Assert.That(cases.Select(each => (each.Query, Ids(venue.Get($"orders?{each.Query}")))), Is.EqualTo(cases));
    }

    [Test]
    public void Pages_give_each_order_once_when_slots_are_reused_and_orders_keep_coming()
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME")
            .Buy("d1", 1, "CTH26", 80)
            .Buy("g", 1, "CTH26", 80, "59=1")
            .Buy("d2", 1, "CTH26", 80);
        client.Drain();
        venue.At("2026-01-15T11:00:00-05:00");
        client.Buy("b", 1, "CTH26", 80).Buy("c", 1, "CTH26", 80).Buy("d", 1, "CTH26", 80).Drain();

        var first = venue.Get("orders?limit=2");
        client.Buy("e", 1, "CTH26", 80).Drain();
        var second = venue.Get($"orders?limit=2&before={first["next"]}");

        Assert.That((Ids(first), Ids(second), second["next"]), Is.EqualTo(("6 5", "4 2", (JsonNode?)null)));
        Assert.That(venue.Refused("orders/1/cancel", new { }).Status, Is.EqualTo(404));
    }

    [Test]
    public void An_order_and_its_history_are_found_behind_many_others()
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME").Sell("first", 1, "TEST", 101);
        for (var i = 0; i < OrderSearch.SliceSlots; i++)
            client.Buy($"b{i}", 1, "TEST", 99);
        client.Drain();
        venue.Post("orders/1/cancel", new { });

        Assert.That(Ids(venue.Get("orders?side=sell")), Is.EqualTo("1"));
        Assert.That(History(venue, 1), Is.EqualTo(["new new first 0 1", "cancelled cancelled first 0 0"]));
    }

    [TestCase(FixVersion.Fix42)]
    [TestCase(FixVersion.Fix44)]
    public void A_history_has_each_event_of_its_order_alone_and_outlasts_a_restart(FixVersion version)
    {
        using var venue = new TestVenue(onDisk: true);
        var client = venue.LogOn("ACME", version).Buy("a", 5, "TEST", 100).Sell("other", 2, "TEST", 100)
            .Send("G", $"11=b|41=a|21=1|55=TEST|54=1|38=6|40=2|44=99|60={WireClient.Now}")
            .Send("G", $"11=c|41=b|21=1|55=TEST|54=1|38=6|40=2|44=99.00001|60={WireClient.Now}")
            .Send("H", "11=b|55=TEST|54=1");
        client.Drain();
        venue.Post("trades/1/bust", new { });
        venue.Restart();

        Assert.That(History(venue, 1), Is.EqualTo([
            "new new a 0 5", "fill partially-filled a 2@100 2 3", "replaced partially-filled b 2 4",
            "replace-rejected partially-filled c", "bust new b 2@100 0 6", "restated new b 0 4",
        ]));
        var detail = venue.Get("orders/1");
        Assert.That((bool)detail["historyComplete"], Is.True);
        Assert.That(
            (DateTimeOffset)detail["history"][0]["time"], Is.EqualTo(DateTimeOffset.Parse("2026-01-14T16:00Z")));
    }

    [Test]
    public void A_report_that_is_issued_again_counts_once_and_a_history_says_when_its_start_is_gone()
    {
        using var venue = new TestVenue(onDisk: true);
        venue.LogOn("ACME").Buy("a", 5, "TEST", 100).Drain();
        venue.Restart();
        venue.Post("orders/1/cancel", new { });
        venue.LogOn("ACME", fields: "141=Y").Expect("150=4|97=Y");
        Assert.That(History(venue, 1), Is.EqualTo(["new new a 0 5", "cancelled cancelled a 0 0"]));

        venue.Post("snapshots", new { });

        Assert.That(History(venue, 1), Is.EqualTo(["cancelled cancelled a 0 0"]));
        Assert.That((bool)venue.Get("orders/1")["historyComplete"], Is.False);
    }

    [Test]
    public void The_operator_cancels_one_order_and_its_client_is_told()
    {
        using var venue = new TestVenue(onDisk: true);
        var client = venue.LogOn("ACME").Buy("a", 5, "TEST", 100).Buy("b", 3, "TEST", 100);
        client.Drain();

        Assert.That((string)venue.Post("orders/1/cancel", new { })["status"], Is.EqualTo("cancelled"));

        client.ExpectOnly("150=4|39=4|37=1|11=a|151=0|58=Cancelled by the operator.");
        Assert.That((int)venue.Get("books/TEST")["bids"][0]["quantity"], Is.EqualTo(3));
        Assert.That(venue.Refused("orders/1/cancel", new { }), Is.EqualTo((409, "Order 1 is cancelled already.")));
        Assert.That(venue.Refused("orders/0/cancel", new { }).Status, Is.EqualTo(404));
        venue.Stop();
        using var journal = new JournalInspector(venue.Settings.DataFolder);
        Assert.That(journal.Replay().First(), Does.Contain("from the beginning"));
    }

    [Test]
    public async Task A_bad_filter_says_what_to_change()
    {
        using var venue = new TestVenue();
        foreach (var (query, advice) in (ValueTuple<string, string>[])
            [
                ("status=live", "open, ended, new"), ("side=b", "buy, sell"), ("limit=0", "1 to 500"),
                ("before=-1", "an order")
            ])
        {
            using var response = await venue.Http.GetAsync(venue.Url($"/api/v1/orders?{query}"));
            Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest), query);
            Assert.That(await response.Content.ReadAsStringAsync(), Does.Contain(advice));
        }
    }

    [Test]
    public void Ctl_lists_cancels_and_shows_an_order()
    {
        using var venue = new TestVenue();
        venue.LogOn("ACME").Buy("a", 5, "TEST", 100).Buy("[b]&", 3, "TEST", 99).Drain();

        Assert.That(Ctl(venue, "orders", "--session", "ACME", "--limit", "1"),
            Does.Match(@"2 +ACME +ACME +\[b\]& +TEST +buy +3 +limit +99 +new").And.Contain("next: 2"));
        Assert.That(Ctl(venue, "order", "cancel", "2"), Does.Contain("status: cancelled"));
        Assert.That(Ctl(venue, "order", "show", "2"), Does.Match("cancelled +cancelled.*Cancelled by the operator"));
    }

    [Test]
    public void A_scripted_order_shows_what_its_client_was_told_and_can_be_cancelled()
    {
        using var venue = new TestVenue(config: "[[rule]]\nwhen = { Side = '1' }\nsteps = ['pending', 'hold']");
        var client = venue.LogOn("ACME")
            .Send("D", $"11=a|55=TEST|54=1|38=5|40=K|59=7|60={WireClient.Now}")
            .Sell("b", 1, "TEST", 100);
        client.Drain();

        var order = venue.Get("orders?scripted=true&status=pending-new")["orders"].AsArray().Single();
        Assert.That(
            $"{order["id"]} {order["type"]} {order["timeInForce"]} {order["held"]}", Is.EqualTo("1 40=K 59=7 true"));
        Assert.That(Ids(venue.Get("orders?scripted=false")), Is.EqualTo("2"));

        venue.Post("orders/1/steps", (string[])["accept", "hold"]);
        venue.Post("orders/1/cancel", new { });

        client.ExpectOnly("150=0", "150=4|39=4|11=a");
        Assert.That(
            History(venue, 1),
            Is.EqualTo(["pending-new pending-new a 0 5", "new new a 0 5", "cancelled cancelled a 0 0"]));
    }

    [Test]
    public void Ctl_replaces_and_lists_the_rules_and_gives_steps()
    {
        using var venue = new TestVenue();
        var file = venue.Folder.Write(
            "rules.toml", "[[rule]]\nname = 'mine'\nwhen = { Symbol = ['TEST', 'X*'] }\nsteps = ['hold']");
        Assert.That(Ctl(venue, "rules", file), Does.Match("0 +mine"));
        var client = venue.LogOn("ACME").Buy("a", 5, "TEST", 100);
        client.ExpectOnly();

        Assert.That(Ctl(venue, "rules"), Does.Match("1 +mine +order +symbol TEST, X. +hold"));
        Assert.That(Ctl(venue, "order", "steps", "1", "accept", "fill 40%"), Does.Contain("filled: 2"));
        client.ExpectOnly("150=0", "150=F|32=2");
        Assert.That(Ctl(venue, "rules", "--clear").Trim(), Is.EqualTo("none"));
    }

    private static string Ctl(TestVenue venue, params string[] words) =>
        CommandLine.Ctl(venue.Host.HttpPort, words).Output;

    private static string Ids(JsonNode page) => string.Join(' ', page["orders"].AsArray().Select(order => order["id"]));

    private static IEnumerable<string> History(TestVenue venue, long id) =>
        venue.Get($"orders/{id}")["history"].AsArray().Select(each =>
        {
            var trade = each["lastQuantity"] is { } lots ? $" {lots}@{each["lastPrice"]}" : "";
            return $"{each["event"]} {each["status"]} {each["clOrdId"]}{trade} {each["filled"]} {each["leaves"]}"
                .Trim();
        });
}
