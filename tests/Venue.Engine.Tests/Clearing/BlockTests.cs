using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using static Venue.Engine.Tests.Support.BackOffice;

namespace Venue.Engine.Tests.Clearing;

internal sealed class BlockTests
{
    private static readonly ReportBlock Block = new("ACME", Side.Buy, 10, "USSH26", 20000.01m, "BRAVO")
    {
        Account = "A1"
    };

    [Test]
    public void An_accepted_block_moves_positions_and_volume_but_not_the_book_or_the_settlement()
    {
        var market = Market()
            .Do(new SetPrice("USSH26", PriceKind.Reference, 19990))
            .Sell("S", 5, at: 19995)
            .Today("15:59:30");
        Assert.That(market.Do(Block).Events, Is.EqualTo(["acme block 1 pending", "bravo block 1 pending"]));
        Assert.That(market.Holdings("USSH26"), Is.Empty);

        Assert.That(market.Do(new AnswerBlock(1, "BRAVO", BlockStatus.Accepted, "B1")).Events,
            Is.EqualTo(["acme block fill buy 10 USSH26 @ 20000.01", "bravo block fill sell 10 USSH26 @ 20000.01"]));
        Assert.That(market.Holdings("USSH26"), Is.EqualTo(["ACME A1 10", "BRAVO B1 -10"]));
        Assert.That(market.Book.Statistics, Is.EqualTo(new DayStatistics { Volume = 10 }));
        Assert.That(market.Offers, Is.EqualTo(["5 @ 19995"]));
        Assert.That(market.Today("16:00:00").Future.Mark, Is.EqualTo(Price.From(19990)));
    }

    [Test]
    public void Only_the_counterparty_answers_and_only_the_reporter_withdraws_and_only_once()
    {
        var market = Market().Do(Block);

        Assert.That(
            RefusalOf(() => market.Do(new AnswerBlock(1, "ACME", BlockStatus.Accepted))), Does.StartWith("Only BRAVO"));
        Assert.That(
            RefusalOf(() => market.Do(new AnswerBlock(1, "BRAVO", BlockStatus.Withdrawn))),
            Does.StartWith("Only ACME"));
        market.Do(new AnswerBlock(1, "BRAVO", BlockStatus.Declined));
        Assert.That(
            RefusalOf(() => market.Do(new AnswerBlock(1, "BRAVO", BlockStatus.Accepted))),
            Does.Contain("declined already"));
        Assert.That(market.Holdings("USSH26"), Is.Empty);
    }

    [Test]
    public void An_unanswered_block_lapses_at_the_close_and_none_is_taken_after_it()
    {
        var market = Market().Do(Block);

        Assert.That(market.Today("17:59:59").Events, Is.Empty);
        Assert.That(market.Today("18:00:00").Events, Is.EqualTo(["acme block 1 lapsed", "bravo block 1 lapsed"]));
        Assert.That(RefusalOf(() => market.Do(Block)), Does.EndWith("next from 2026-01-14T20:00:00-05:00."));
    }

    [TestCase("EU9H26", 49, 12000, null, "is from 50 to")]
    [TestCase("TMWOZ26", 9, 45.5, null, "is from 10 to")]
    [TestCase("USSH26", long.MaxValue, 20000, null, "is from 5 to")]
    [TestCase("USSH26", 5, 20000.005, null, "0.01")]
    [TestCase("USSH26", 5, 20000, 20000, "Only a total return future")]
    [TestCase("TMWOZ26", 10, 45.5, 14000.0001, "at most 3 decimals")]
    [TestCase("CTH26-CTK26", 10, 1, null, "not an outright future")]
    public void A_block_keeps_to_its_products_terms(
        string symbol, long lots, decimal price, decimal? index, string advice)
    {
        var block = Block with { Symbol = symbol, Quantity = lots, Price = price, IndexLevel = index };

        Assert.That(RefusalOf(() => Market().Do(block)), Does.Contain(advice));
    }

    [Test]
    public void A_block_needs_a_known_counterparty_and_a_new_report_id()
    {
        var market = Market().Do(Block with { ReportId = "r" });

        Assert.That(RefusalOf(() => market.Do(Block with { ReportId = "r" })), Does.Contain("used today"));
        Assert.That(RefusalOf(() => market.Do(Block with { Counterparty = "ACME" })), Does.Contain("another firm"));
        Assert.That(RefusalOf(() => market.Do(Block with { Counterparty = "NOBODY" })), Does.Contain("no firm NOBODY"));
    }

    private static TestMarket Market() => new TestMarket("USSH26").As("BRAVO").As("ACME");
}
