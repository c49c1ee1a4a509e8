using Venue.Engine.Calendars;
using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Text;

namespace Venue.Engine.Tests.Timetable;

internal sealed class HaltTests
{
    private static readonly HaltTrading TenMinutes = new("us-equity", Product: null, ResumesToday: true, Began: null);
    private static readonly HaltTrading RestOfDay = TenMinutes with { ResumesToday = false };

    [Test]
    public void The_group_is_the_ten_US_indexes_with_their_Daily_future()
    {
        var markets = new TestMarket().Do(TenMinutes).Exchange.Markets.All;

        Assert.That(
            markets.Where(market => market.Books.Any(book => book.Phase == Phase.Halted))
                .Select(each => each.Product.Symbol),
            Is.EquivalentTo(["USS", "DMO", "MUN", "MCU", "MRG", "MUC", "LFA", "MUL", "MUV", "FNG", "GDF"]));
    }

    [Test]
    public void Orders_stay_through_a_halt_whose_last_two_minutes_are_a_pre_open()
    {
        var market = new TestMarket("FNGH26").Buy("A", 2, at: 15000).Do(TenMinutes);

        Assert.That(market.Sell("B", 1, at: 15000).Recorder.Rejection.Text,
            Is.EqualTo("FNGH26 is halted; it next takes orders at 2026-01-14T11:08:00-05:00."));
        Assert.That(market.Today("11:08").Sell("C", 1, at: 14999).Events, Is.EqualTo(["C accepted"]));
        Assert.That(market.Today("11:09:59.999").Trades, Is.Empty);
        Assert.That(market.Today("11:10").Trades, Is.EqualTo(["1 @ 15000 A<C"]));
    }

    [Test]
    public void The_ten_minutes_count_from_when_the_stock_market_halted() => Assert.That(
        new TestMarket("FNGH26-FNGM26")
            .Do(TenMinutes with { Began = TimeText.Parse("2026-01-14T10:57-05:00") })
            .NextPhases(2),
        Is.EqualTo(["Wed 11:05 pre-open", "Wed 11:07 open"]));

    [TestCase("2026-01-14T11:00-05:00", "Wed 18:00 closed", "Wed 19:30 pre-open", "Wed 20:00 open")]
    [TestCase("2026-01-16T11:00-05:00", "Fri 18:00 closed", "Sun 17:30 pre-open", "Sun 18:00 open")]
    public void A_halt_for_the_rest_of_the_day_ends_at_the_next_regular_open(string at, params string[] phases) =>
        Assert.That(new TestMarket("FNGH26", at).Do(RestOfDay).NextPhases(3), Is.EqualTo(phases));

    [Test]
    public void A_halt_reported_in_the_evening_does_not_cost_the_next_day_too()
    {
        var market = new TestMarket("FNGH26", at: "2026-01-14T19:40-05:00")
            .Do(RestOfDay with { Began = TimeText.Parse("2026-01-14T15:00-05:00") });

        Assert.That(market.NextPhases(1), Is.EqualTo(["Wed 20:00 open"]));
    }

    [TestCase("09:50", "Wed 09:58 paused", "Wed 10:00 auction", "Wed 10:10 open")]
    [TestCase("09:58", "Wed 10:06 auction", "Wed 10:10 open")]
    [TestCase("10:05", "Wed 10:13 pre-open", "Wed 10:15 open")]
    public void A_halt_that_overlaps_an_auction_reopens_at_the_later_end(string halt, params string[] phases) =>
        Assert.That(
            new TestMarket("USSH26", at: $"2026-01-14T{halt}-05:00").Do(TenMinutes).NextPhases(phases.Length),
            Is.EqualTo(phases));

    [Test]
    public void A_halt_in_an_auction_withdraws_the_indicative_price_and_puts_off_the_match()
    {
        var market = new TestMarket("USSH26", at: "2026-01-14T10:00-05:00")
            .Buy("A", 1, at: 20000).Sell("B", 1, at: 20000).Today("10:05");

        Assert.That(market.Do(TenMinutes).Notices(), Is.EqualTo(["halted", "indicative withdrawn"]));
        Assert.That(market.Today("10:14:59").Trades, Is.Empty);
        Assert.That(market.Today("10:15").Trades, Is.EqualTo(["1 @ 20000 A<B"]));
    }

    [Test]
    public void A_shorter_halt_does_not_cut_a_longer_one() => Assert.That(
        new TestMarket("FNGH26").Do(RestOfDay).Do(TenMinutes).NextPhases(1), Is.EqualTo(["Wed 18:00 closed"]));

    [Test]
    public void The_operator_halts_one_product_until_resuming_it()
    {
        var market = new TestMarket("CTH26").Buy("A", 1, at: 80, TimeInForce.GoodTillCancel)
            .Do(new HaltTrading(Group: null, "CT", ResumesToday: null, Began: null)).At("2026-01-15T11:00-05:00");

        Assert.That(market.Sell("B", 1, at: 80).Recorder.Rejection.Text, Does.EndWith("when the operator resumes it."));
        Assert.That(market.Exchange.Markets.Book("KCH26").Phase, Is.EqualTo(Phase.Open));
        Assert.That(
            market.Do(new ResumeTrading(Group: null, "CT")).Sell("C", 1, at: 80).Trades, Is.EqualTo(["1 @ 80 C<A"]));
    }

    [TestCase(true, "2026-01-14T11:01-05:00", "cannot begin in the future")]
    [TestCase(true, "2026-01-14T10:50-05:00", "has already ended")]
    [TestCase(false, "2026-01-13T15:00-05:00", "has already ended")]
    public void A_halt_that_is_not_in_force_now_is_refused(bool resumesToday, string began, string reason) =>
        Assert.That(
            () => new TestMarket().Do(TenMinutes with { ResumesToday = resumesToday, Began = TimeText.Parse(began) }),
            Throws.TypeOf<RefusedException>().With.Message.Contains(reason));
}
