using Venue.Engine.Commands;
using Venue.Engine.Products;

namespace Venue.Engine.Tests.Support;

/// <summary>Trades and the operator's prices in a few words, and what the clearing records then show.</summary>
internal static class Dealing
{
    /// <summary>One trade between two new orders, which events call "buyer" and "seller".</summary>
    public static TestMarket Deal(
        this TestMarket market, string symbol, int lots, decimal at, string buyer = "A", string seller = "B")
    {
        var number = market.Exchange.Stamps.LastOrderId;
        market.In(symbol).As(seller).Sell($"seller#{number}", lots, at).As(buyer).Buy($"buyer#{number}", lots, at);
        Assert.That(market.Trades, Has.Count.EqualTo(1), market.Recorder.Rejection?.Text);
        return market;
    }

    public static TestMarket Reference(this TestMarket market, string symbol, decimal price) =>
        market.Do(new SetPrice(symbol, PriceKind.Reference, price));

    public static TestMarket Settle(this TestMarket market, string symbol, decimal price) =>
        market.Do(new SetPrice(symbol, PriceKind.Settlement, price));

    /// <summary>Today's price and where it came from, such as "80.01 Window"; or "none".</summary>
    public static string Daily(this TestMarket market, string symbol, Benchmark benchmark = Benchmark.Settlement) =>
        market.Exchange.Markets.Future(symbol).Today[benchmark] is { Price: { } price } daily
            ? $"{price} {daily.Source}"
            : "none";

    /// <summary>The last step's corrections for the buyer, such as "3 @ 80.02" or "Sell CTK26 3 @ 81".</summary>
    public static List<string> Corrections(this TestMarket market)
    {
        const string Start = "buyer correction ";
        var lines = market.Events.Where(line => line.StartsWith(Start, StringComparison.Ordinal));
        return [.. lines.Select(line => line[Start.Length..])];
    }

    /// <summary>Such as "A 3", or "A/hedge 3" for a named account.</summary>
    public static List<string> Positions(this TestMarket market, string symbol) =>
    [
        .. market.Exchange.Markets.Future(symbol).Positions.InOrder
            .Select(held => $"{$"{held.Key.Firm.Name}/{held.Key.Account}".TrimEnd('/')} {held.Value.Quantity}"),
    ];

    /// <summary>A firm's variation margin for today, in money.</summary>
    public static decimal Margin(this TestMarket market, string symbol, string firm)
    {
        var contract = market.Exchange.Markets.Future(symbol);
        return contract.Positions.ByAccount.Where(held => held.Key.Firm.Name == firm)
            .Sum(held => contract.Market.Product.Money(held.Value.MarginAt(contract.Mark.Value)));
    }

    public static string? WaitingFor(this TestMarket market, long trade) =>
        market.Exchange.Clearing.QuoteOf(market.Exchange.Markets.Trade(trade)).WaitingFor;
}
