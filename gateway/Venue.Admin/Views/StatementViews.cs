namespace Venue.Admin.Views;

/// <summary>
/// One line of a statement: a trade in one contract, a position, or the total margin in one currency. Sales and short
/// positions are negative. The price is a trade's clearing price, or a position's settlement.
/// </summary>
internal sealed record StatementLine(string Line, DateOnly? TradeDate, string Firm)
{
    public string? Account { get; init; }

    public string? Contract { get; init; }

    public decimal? Quantity { get; init; }

    public decimal? Price { get; init; }

    public string? Status { get; init; }

    public decimal? Margin { get; init; }

    public string? Currency { get; init; }

    public decimal? UnmarginedQuantity { get; init; }

    public long? TradeId { get; init; }

    public long? ExecId { get; init; }

    public DateTimeOffset? Time { get; init; }

    public string? Kind { get; init; }

    public string? Book { get; init; }

    public decimal? BookPrice { get; init; }

    public string? SubAccount { get; init; }
}
