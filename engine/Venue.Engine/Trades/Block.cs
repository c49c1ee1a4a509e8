using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

internal enum BlockStatus : byte
{
    Pending,
    Accepted,
    Declined,
    Withdrawn,
    Lapsed,
}

/// <summary>One side's report of a block trade. Its price is in the terms of the future's own book.</summary>
/// <param name="ReportId">The firm's own name for the report, which it may use only once a day.</param>
/// <param name="IndexLevel">Makes a total return block a trade at market, on this index level.</param>
internal sealed record BlockReport(
    string Firm, Side Side, decimal Quantity, string Symbol, decimal Price, string Counterparty, string Account,
    string? ReportId, decimal? IndexLevel);

/// <summary>A trade agreed off the book, as one side reported it.</summary>
internal sealed class Block(long id, Book book, BlockReport report, Firm reporter, Firm counterparty)
{
    public long Id { get; } = id;

    public Book Book { get; } = book;

    public BlockReport Report { get; } = report;

    public Firm Reporter { get; } = reporter;

    public Firm Counterparty { get; } = counterparty;

    public Price Price { get; } = Price.From(report.Price);

    public Lots Lots { get; } = book.Product.LotsOf(report.Quantity).GetValueOrDefault();

    public BlockStatus Status { get; set; }

    /// <summary>0 until it is accepted.</summary>
    public long TradeId { get; set; }

    public Side SideOf(Firm firm) => firm == Reporter ? Report.Side : Report.Side.Opposite();
}
