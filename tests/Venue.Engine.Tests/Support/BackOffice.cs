using System.Text;
using NodaTime;
using NodaTime.Text;
using Venue.Engine.Commands;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Imports;

namespace Venue.Engine.Tests.Support;

/// <summary>Fixings, imports and positions, as an operator of the core handles them.</summary>
internal static class BackOffice
{
    public static LocalDate Day(string date) => LocalDatePattern.Iso.Parse(date).Value;

    public static TestMarket Fixing(this TestMarket market, string series, string date, decimal? value) =>
        market.Do(new SetFixings([new(new Fixing(series, Day(date), value))]));

    /// <summary>Loads what TMWO needs from the day before a trade.</summary>
    public static TestMarket DayBefore(this TestMarket market, string date, decimal sofr = 3.65m) =>
        market.Fixing("M1WO", date, 14000).Fixing("SOFR", date, sofr).Fixing("TMWO.ACCRUED", date, 1100);

    public static TestMarket Import(
        this TestMarket market, ImportKind kind, string csv, ImportOptions? options = null) =>
            market.Import(kind, Encoding.UTF8.GetBytes(csv), options);

    public static TestMarket Import(
        this TestMarket market, ImportKind kind, byte[] file, ImportOptions? options = null) =>
            market.Do(
                CsvImport.Read(
                    kind, file, options ?? new(), market.Exchange.Markets.Catalogue,
                    new(market.Exchange.Markets)).Command);

    /// <summary>A contract's open positions, such as "ACME A1 -3".</summary>
    public static List<string> Holdings(this TestMarket market, string symbol) =>
    [
        .. market.Exchange.Markets.Future(symbol).Positions.InOrder.Where(held => held.Value.Quantity != 0)
            .Select(held => $"{$"{held.Key.Firm.Name} {held.Key.Account}".Trim()} {held.Value.Quantity}"),
    ];

    public static string RefusalOf(Action action) => Assert.Throws<RefusedException>(() => action()).Message;
}
