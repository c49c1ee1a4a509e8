using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Risk;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Clearing;

/// <summary>
/// Takes block trades from report to answer. They move positions and volume, and leave the book alone.
/// </summary>
internal sealed class BlockTrades(
    Stamps stamps, Rulebook rules, IMarketListener listener, MarketDirectory markets, MemberDirectory members,
    PriceBands bands, IntervalLimits intervals, TotalReturnPricing totalReturn, ClearingHouse clearing)
{
    /// <summary>Bounds what one market holds for a day.</summary>
    private const int MostInDay = 100_000;

    public IEnumerable<Block> Today => markets.All.SelectMany(market => market.Blocks);

    public Block Find(long id) => Today.FirstOrDefault(block => block.Id == id)
        ?? throw new RefusedException($"There is no block {id} today.", Refusal.NotFound);

    public void Report(BlockReport report)
    {
        var book = markets.Future(report.Symbol).Book;
        var reporter = members.Known(report.Firm);
        var counterparty = members.Known(report.Counterparty);
        if (reporter == counterparty)
            throw new RefusedException("A block needs another firm as its counterparty.");
        if (report.ReportId is not null
            && Today.Any(block => block.Reporter == reporter && block.Report.ReportId == report.ReportId))
            throw new RefusedException(
                $"The report id {report.ReportId} has been used today; use a new one.", Refusal.Conflict);
        if (markets.Of(book).Blocks.Count >= MostInDay)
            throw new RefusedException(
                $"{book.Product.Symbol} takes at most {MostInDay} blocks a day.", Refusal.Conflict);

        CheckTerms(book, report);
        CheckPrice(book, report);
        CheckHours(book);
        CheckRisk(reporter, book, report.Side, book.Product.LotsOf(report.Quantity).GetValueOrDefault());
        var block = new Block(++stamps.LastBlockId, book, report, reporter, counterparty);
        markets.Of(book).Blocks.Add(block);
        Tell(block, BlockStatus.Pending);
    }

    public void Answer(long blockId, string firm, BlockStatus answer, string account)
    {
        var block = Find(blockId);
        var (entitled, verb) = answer switch
        {
            BlockStatus.Accepted or BlockStatus.Declined => (block.Counterparty, "accept or decline"),
            BlockStatus.Withdrawn => (block.Reporter, "withdraw"),
            _ => throw new RefusedException("A block can only be accepted, declined or withdrawn."),
        };
        if (entitled.Name != firm)
            throw new RefusedException($"Only {entitled.Name} may {verb} block {block.Id}.", Refusal.Forbidden);
        if (block.Status != BlockStatus.Pending)
            throw new RefusedException(
                $"Block {block.Id} is {block.Status.ToString().ToLowerInvariant()} already.", Refusal.Conflict);

        if (answer == BlockStatus.Accepted)
            Accept(block, account);
        else
            Tell(block, answer);
    }

    /// <summary>
    /// Lapses the unanswered blocks of a market that has closed, or only those of its expired contracts.
    /// </summary>
    public void Lapse(Market market, bool hasClosed)
    {
        foreach (var block in market.Blocks)
        {
            if (block.Status == BlockStatus.Pending && (hasClosed || !block.Book.IsListed))
                Tell(block, BlockStatus.Lapsed);
        }
    }

    private void CheckTerms(Book book, BlockReport report)
    {
        var product = book.Product;
        var terms = product.Block ?? throw new RefusedException($"{product.Symbol} takes no block trades.");
        if (report.Quantity < terms.Minimum || report.Quantity > product.MaxQuantity)
            throw new RefusedException(
                $"A block in {product.Symbol} is from {terms.Minimum} to {product.MaxQuantity} lots.");
        if (product.LotsOf(report.Quantity) is null)
            throw new RefusedException($"The quantity must be {product.DescribeStep()}.");

        var price = Price.From(report.Price);
        var rejection = Ticks.Check(book, price, "block price", terms.Tick) ?? bands.CheckLimits(book, price);
        if (rejection is not null)
            throw new RefusedException(rejection.Text);
        if (report.IndexLevel is not { } level)
            return;
        if (product.TotalReturn is null)
            throw new RefusedException("Only a total return future takes an index level; leave it out.");
        if (level <= 0 || level > Price.Largest / 100 || decimal.Round(level, TotalReturnTerms.PriceDecimals) != level)
            throw new RefusedException(
                $"The index level must be above zero, with at most {TotalReturnTerms.PriceDecimals} decimals.");
    }

    /// <summary>Order size limits are not meant for blocks; the kill switch and the position limit are.</summary>
    private static void CheckRisk(Firm firm, Book book, Side side, Lots lots)
    {
        if ((RiskChecks.CheckKillSwitch(firm) ?? RiskChecks.CheckPosition(firm, book, side, lots)) is { } rejection)
            throw new RefusedException(rejection.Text, Refusal.Conflict);
    }

    /// <summary>Checked again as the block is accepted, since limits and fixings may have moved meanwhile.</summary>
    private void CheckPrice(Book book, BlockReport report)
    {
        var future = markets.Of(book.Front);
        var price = Price.From(report.Price);
        var rejection = bands.CheckLimits(book, price)
            ?? totalReturn.Check(future, future.Market.Day.Date, price, report.IndexLevel);
        if (rejection is not null && rules.Edition.KeepsPricesWithinLimits)
            throw new RefusedException(rejection.Text);
        if (intervals.RangeWithout(book, price) is { } range)
            throw new RefusedException(
                $"The price {price} is beyond the interval price limit of {book.Symbol}; use "
                + $"{range.ToString(book.Tick)}.");
    }

    private void CheckHours(Book book)
    {
        var isInHours = book.Phase is Phase.Open or Phase.Paused or Phase.Auction;
        if (isInHours && markets.Of(book).IsHalted && rules.Edition.HaltStopsEveryTrade)
            throw new RefusedException(
                $"{book.Symbol} is halted, and takes no blocks until the halt ends.", Refusal.Conflict);
        if (isInHours)
            return;

        var next = PhaseSchedule.Outlook(markets.Of(book), book, stamps.Now).Where(change => change.Phase == Phase.Open)
            .Select(change => $", next from {markets.Of(book).Describe(change.Time)}").FirstOrDefault();
        throw new RefusedException(
            $"{book.Symbol} is {book.Phase.Name()}, and takes blocks only in trading hours{next}.", Refusal.Conflict);
    }

    private void Accept(Block block, string account)
    {
        CheckHours(block.Book);
        CheckPrice(block.Book, block.Report);
        foreach (var firm in (Firm[])[block.Reporter, block.Counterparty])
            CheckRisk(firm, block.Book, block.SideOf(firm), block.Lots);

        var reporter = new Party(block.Reporter, block.Report.Account, ++stamps.LastExecId);
        var counterparty = new Party(block.Counterparty, account, ++stamps.LastExecId);
        block.Status = BlockStatus.Accepted;
        block.TradeId = stamps.LastTradeId + 1;
        clearing.RecordOffBook(new Trade
        {
            Kind = TradeKind.Block,
            Block = block,
            Book = block.Book,
            Date = markets.Of(block.Book).Day.Date,
            Price = block.Price,
            Quantity = block.Lots,
            Buyer = block.Report.Side == Side.Buy ? reporter : counterparty,
            Seller = block.Report.Side == Side.Buy ? counterparty : reporter,
        });
    }

    private void Tell(Block block, BlockStatus status)
    {
        block.Status = status;
        listener.OnBlock(block, block.Reporter, ++stamps.LastExecId);
        listener.OnBlock(block, block.Counterparty, ++stamps.LastExecId);
    }
}
