using Microsoft.Playwright;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

internal sealed class OrderViewTests : ConsoleTest
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Test]
    public async Task The_operator_pages_and_filters_orders_reads_a_history_and_cancels()
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME").Sell(Markup, 5, "TEST", 101, "1=<b>X</b>");
        client.Drain();
        var other = venue.LogOn("BRAVO").Buy("taker", 2, "TEST", 101);
        for (var i = 0; i < 50; i++)
            other.Buy($"b{i}", 1, "TEST", 99);
        other.Drain();
        client.Drain();
        await Open(venue);

        await Type("3");
        await Expect(Rows("Orders")).ToHaveCountAsync(50);
        await Press("Orders", "Older");
        await Expect(Rows("Orders")).ToHaveCountAsync(2);
        await Panel("Orders").GetByLabel("Session").FillAsync("acme");
        await Expect(Rows("Orders")).ToHaveCountAsync(1);
        await Rows("Orders").Locator("td").First.ClickAsync();
        await ExpectRow("Orders", $"ACME TEST sell 5 101.00 partially-filled 2 101.00 {Markup} ACME <b>X</b>");
        await ExpectRow("History", $"11:00:00 fill partially-filled {Markup} 5 101.00 2 TEST @ 101.00 2 3");
        await Expect(Page.Locator("main img, main td b")).ToHaveCountAsync(0);

        await Press("Orders", "Cancel");
        client.Expect("150=4|37=1");
        await ExpectRow("History", "Cancelled by the operator.");
    }

    [Test]
    public async Task The_operator_sees_a_rules_hits_and_gives_steps_to_the_order_that_it_holds()
    {
        using var venue = new TestVenue(
            config: $"[[rule]]\nname = '{Markup}'\nwhen = {{ OrderQty = '>= 10' }}\nsteps = ['pending', 'hold']");
        var client = venue.LogOn("ACME").Buy("a", 10, "TEST", 100);
        client.Expect("150=A");
        await Open(venue, "orders");
        await ExpectRow("Rules", $"1 {Markup} order, OrderQty >= 10 pending; hold");
        await ExpectRow("Orders", "pending-new held");

        await Press("Steps", "accept");
        await Expect(Panel("Steps")).ToContainTextAsync("Order 1 is new.");
        await Panel("Steps").GetByRole(AriaRole.Textbox).FillAsync("fill 4 at 99.5; fill 7");
        await Page.Keyboard.PressAsync("Enter");

        await Expect(Panel("Steps").Locator("output.bad")).ToContainTextAsync("\"fill 7\" cannot apply");
        await ExpectRow("History", "4 TEST @ 99.50 4 6");
        client.ExpectOnly("150=0", "150=F|32=4|31=99.5");
        await Expect(Page.Locator("main img")).ToHaveCountAsync(0);
    }

    [TestCase("orders")]
    [TestCase("sessions")]
    public async Task A_button_does_a_fault_to_the_chosen_session(string view)
    {
        using var venue = new TestVenue(with: settings =>
            settings with { Gateway = settings.Gateway with { AllowsFaults = true } });
        venue.LogOn("ACME/1").Buy("a", 1, "TEST", 99).Expect("34=2");
        await Open(venue, view);

        await Panel("Faults").GetByLabel("Messages").FillAsync("3");
        await Press("Faults", "Gap");

        await Expect(Panel("Faults")).ToContainTextAsync("ACME/1: gap, messages: 3.");
        Assert.That((int)venue.Get("sessions")[0]["nextOutbound"], Is.EqualTo(6));
    }
}
