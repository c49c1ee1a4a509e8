using Venue.Engine.Calendars;

namespace Venue.Engine.Products;

/// <summary>The settlement lag, in business days, of dates from this one on.</summary>
internal readonly record struct SettlementLag(LocalDate From, int Days);

/// <summary>What turns a total return future's basis points into a price.</summary>
/// <param name="Index">The series of official closes.</param>
/// <param name="Rate">The series of overnight rates, in percent.</param>
/// <param name="RateCalendar">The days for which that rate is published.</param>
/// <param name="SettlementCalendar">The days that a settlement lag counts.</param>
/// <param name="Lags">In date order; the first holds for all earlier dates too.</param>
/// <param name="CorrectionDays">For how many further trading days a corrected fixing still reprices a trade.</param>
internal sealed record TotalReturnTerms(
    string Index, string Rate, BusinessCalendar RateCalendar, BusinessCalendar SettlementCalendar,
    IReadOnlyList<SettlementLag> Lags, int CorrectionDays)
{
    public const int PriceDecimals = 3;

    /// <summary>With no opening balance, funding accrues from this trading day on.</summary>
    public LocalDate? Launch { get; init; }

    /// <summary>When the European close is taken, in the product's time zone.</summary>
    public LocalTime ClosesAt { get; init; } = new(17, 30);

    public string EuropeanClose => $"{Index}.EU";

    public static string AccruedSeries(Product product) => $"{product.Symbol}.ACCRUED";

    public LocalDate Settles(LocalDate date) =>
        SettlementCalendar.Add(date, Lags.LastOrDefault(lag => lag.From <= date, Lags[0]).Days);

    public int DaysBetweenSettlements(LocalDate from, LocalDate to) => Period.DaysBetween(Settles(from), Settles(to));
}
