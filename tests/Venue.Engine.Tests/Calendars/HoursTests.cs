using Venue.Engine.Calendars;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Calendars;

internal sealed class HoursTests
{
    [TestCase("CTH26", "Wed 14:20 closed", "Wed 19:30 pre-open", "Wed 21:00 open")]
    [TestCase("OJH26", "Wed 14:00 closed", "Wed 20:00 pre-open", "Thu 08:00 open")]
    [TestCase("SBH26", "Wed 14:00 closed", "Wed 20:00 pre-open", "Thu 03:30 open")]
    [TestCase("KCH26", "Wed 13:30 closed", "Wed 20:00 pre-open", "Thu 04:15 open")]
    [TestCase("CCH26", "Wed 13:30 closed", "Wed 20:00 pre-open", "Thu 04:45 open")]
    [TestCase("DXH26", "Wed 17:00 closed", "Wed 19:30 pre-open", "Wed 20:00 open")]
    [TestCase("TFH26", "Wed 18:00 closed", "Wed 19:30 pre-open", "Wed 20:00 open")]
    public void A_product_closes_and_reopens_by_its_own_hours(string symbol, params string[] phases) =>
        Assert.That(new TestMarket(symbol).NextPhases(3), Is.EqualTo(phases));

    [TestCase("2026-01-14T09:54:59.999-05:00", "open")]
    [TestCase("2026-01-14T09:55-05:00", "paused")]
    [TestCase("2026-01-14T10:05-05:00", "auction")]
    [TestCase("2026-01-14T18:00-05:00", "closed")]
    [TestCase("2026-01-14T19:45-05:00", "pre-open")]
    [TestCase("2026-01-17T12:00-05:00", "closed")]
    public void A_venue_that_starts_in_mid_session_is_in_that_moments_phase(string at, string phase) =>
        Assert.That(new TestMarket("MMWH26", at).Book.Phase.Name(), Is.EqualTo(phase));

    [TestCase("2026-01-14T17:59-05:00", "2026-01-14")]
    [TestCase("2026-01-14T20:00-05:00", "2026-01-15")]
    [TestCase("2026-01-11T18:00-05:00", "2026-01-12")]
    public void An_evening_trade_belongs_to_the_next_business_day(string at, string tradeDate)
    {
        var market = new TestMarket("MMWH26", at).Buy("A", 1, at: 500).Sell("B", 1, at: 500);

        Assert.That($"{market.Recorder.Executions[^1].Execution.TradeDate:uuuu-MM-dd}", Is.EqualTo(tradeDate));
    }

    [Test]
    public void The_indexes_open_early_on_Sunday_and_trade_on_a_US_holiday() => Assert.That(
        new TestMarket("FNGH26", at: "2026-01-16T12:00-05:00").NextPhases(4),
        Is.EqualTo(["Fri 18:00 closed", "Sun 17:30 pre-open", "Sun 18:00 open", "Mon 13:00 closed"]));

    [Test]
    public void Cotton_stays_shut_for_Martin_Luther_King_Day_and_says_when_it_is_back() => Assert.That(
        new TestMarket("CTH26", at: "2026-01-16T15:00-05:00").Buy("A", 1, at: 80).Recorder.Rejection.Text,
        Is.EqualTo("CTH26 is closed; it next takes orders at 2026-01-19T19:30:00-05:00."));

    [TestCase("CT", "2026-04-03", false)]
    [TestCase("CT", "2026-07-03", false)]
    [TestCase("CT", "2025-11-27", false)]
    [TestCase("CT", "2025-10-13", true)]
    [TestCase("CT", "2021-06-18", true)]
    [TestCase("CT", "2022-06-20", false)]
    [TestCase("CT", "2021-12-31", true)]
    [TestCase("MMW", "2025-11-27", true)]
    [TestCase("MMW", "2025-04-18", false)]
    [TestCase("DX", "2025-12-25", false)]
    public void Holidays_follow_the_products_calendar(string product, string date, bool isOpen)
    {
        var books = new TestMarket(at: $"{date}T16:00Z").Exchange.Markets.Market(product).Books;

        Assert.That(books[0].Phase, Is.EqualTo(isOpen ? Phase.Open : Phase.Closed));
    }

    [TestCase("2026-03-06T12:00-05:00", "Fri 23:00 closed", "Sun 21:30 pre-open", "Sun 22:00 open", "Mon 22:00 closed")]
    [TestCase("2026-10-30T12:00-04:00", "Fri 22:00 closed", "Sun 22:30 pre-open", "Sun 23:00 open", "Mon 23:00 closed")]
    public void Hours_move_against_UTC_when_New_York_changes_its_clocks(string at, params string[] phases) =>
        Assert.That(new TestMarket("FNGZ26", at).NextPhases(4, "UTC"), Is.EqualTo(phases));

    [TestCase("2026-03-07T12:00-05:00", "Sun 03:15 pre-open", "Sun 03:30 open")]
    [TestCase("2026-10-31T12:00-04:00", "Sun 02:15 pre-open", "Sun 02:30 open")]
    public void A_session_that_opens_as_the_clocks_change_opens_once(string at, string preOpen, string open)
    {
        const string Catalogue = """
            [product.NIGHT]
            tick = 1
            calendar = "every-day"
            zone = "America/New_York"
            pre_open = "02:15"
            hours = "02:30-13:00"
            """;

        Assert.That(new TestMarket("NIGHT", at, Catalogue).NextPhases(4),
            Is.EqualTo(["Sat 13:00 closed", preOpen, open, "Sun 13:00 closed"]));
    }

    [Test]
    public void An_early_close_ends_the_day_and_drops_an_auction_that_it_would_cut()
    {
        const string Catalogue = """
            [calendar.ice-financial]
            early_closes = [{ on = 2026-01-14, at = "10:05" }]
            """;
        var market = new TestMarket("MMWH26", "2026-01-14T09:00-05:00", Catalogue).Buy("A", 1, at: 500);

        Assert.That(market.NextPhases(4),
            Is.EqualTo(["Wed 10:05 closed", "Wed 19:30 pre-open", "Wed 20:00 open", "Thu 09:55 paused"]));
        Assert.That(market.Events, Is.EqualTo(["A accepted", "A expired"]));
    }

    [TestCase("2028-02-29", Phase.Closed)]
    [TestCase("2025-02-28", Phase.Open)]
    public void A_holiday_on_29_February_falls_only_in_leap_years(string date, Phase phase)
    {
        var market = new TestMarket(
            at: $"{date}T16:00Z", catalogue: "calendar.ice-softs.holidays = [{ on = \"29 February\" }]");

        Assert.That(market.Exchange.Markets.Market("CT").Books[0].Phase, Is.EqualTo(phase));
    }

    [Test]
    public void Always_open_trades_on_a_Saturday_and_skips_the_auctions()
    {
        var market = new TestMarket("MMWH26", at: "2026-01-17T12:00-05:00", alwaysOpen: true).Buy("A", 2, at: 500);

        Assert.That(market.Sell("B", 1, at: 500).Trades, Is.EqualTo(["1 @ 500 B<A"]));
        Assert.That(market.At("2026-01-19T10:05-05:00").Notices(), Is.Empty);
        Assert.That(market.Bids, Is.EqualTo(["1 @ 500"]));
    }
}
