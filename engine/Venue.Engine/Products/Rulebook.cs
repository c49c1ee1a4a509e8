namespace Venue.Engine.Products;

/// <summary>The rules in force for every product: an edition, and the settings that go with it.</summary>
internal sealed class Rulebook
{
    public const int DefaultFillsPerOrder = 25_000;
    public const int DefaultStatementDays = 7;
    public const int DefaultStatementLines = 500_000;

    public Edition Edition { get; set; } = Edition.Latest;

    public int FillsPerOrder { get; set; } = DefaultFillsPerOrder;

    /// <summary>
    /// How many symbols may be listed because a client named them. At 0, an unknown symbol is refused.
    /// </summary>
    public int OnDemandSymbols { get; set; }

    /// <summary>For how many calendar days after its trade date a statement is kept.</summary>
    public int StatementDays { get; set; } = DefaultStatementDays;

    /// <summary>How many trades and positions all the kept statements may hold.</summary>
    public int StatementLines { get; set; } = DefaultStatementLines;
}
