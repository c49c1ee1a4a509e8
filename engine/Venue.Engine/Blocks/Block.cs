namespace Venue.Engine;

internal sealed record BlockTerms(int Minimum, Price Tick);

internal enum BlockStatus : byte
{
    Pending,
    Accepted,
    Declined,
    Withdrawn,
    Lapsed,
}

/// <summary>A trade agreed off the book, as one side reported it.</summary>
internal sealed class Block(long id, Book book, ReportBlock report, Firm reporter, Firm counterparty)
{
    public long Id { get; } = id;

    public Book Book { get; } = book;

    public ReportBlock Report { get; } = report;

    public Firm Reporter { get; } = reporter;

    public Firm Counterparty { get; } = counterparty;

    public Price Price { get; } = Price.From(report.Price);

    public BlockStatus Status { get; set; }

    /// <summary>0 until it is accepted.</summary>
    public long TradeId { get; set; }

    public Side SideOf(Firm firm) => firm == Reporter ? Report.Side : Report.Side.Opposite();
}
