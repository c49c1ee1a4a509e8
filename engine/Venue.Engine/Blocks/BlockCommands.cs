namespace Venue.Engine;

/// <summary>One side's report of a block trade. Its price is in the terms of the future's own book.</summary>
internal sealed record ReportBlock(string Firm, Side Side, long Quantity, string Symbol, decimal Price, string Counterparty)
    : OperatorCommand
{
    public string Account { get; init; } = "";

    /// <summary>The firm's own name for the report, which it may use only once a day.</summary>
    public string? ReportId { get; init; }

    /// <summary>Makes a total return block a trade at market, on this index level.</summary>
    public decimal? IndexLevel { get; init; }

    public override void ApplyTo(Exchange exchange) => exchange.Blocks.Report(this);
}

/// <summary>The counterparty accepts or declines a block, or its reporter withdraws it.</summary>
internal sealed record AnswerBlock(long BlockId, string Firm, BlockStatus Answer, string Account = "") : OperatorCommand
{
    public override void ApplyTo(Exchange exchange) => exchange.Blocks.Answer(this);
}
