using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>
/// Moves every position of one product to another, all or nothing, and leaves the old product dormant.
/// </summary>
internal sealed record SwitchLiquidity(string From, string To, IReadOnlyList<FairValues> FairValues) : OperatorCommand
{
    /// <summary>Takes fair values that are beyond the day's limits.</summary>
    public bool Force { get; init; }

    public SwitchReport Plan(Exchange exchange)
    {
        var markets = exchange.Markets;
        var report = SwitchPlan.For(markets.Market(From), markets.Market(To), FairValues);
        foreach (var month in report.Months.Where(_ => !Force && exchange.Rules.Edition.KeepsPricesWithinLimits))
        {
            var old = markets.Future(month.Old);
            var fresh = markets.Future(month.New);
            DailyLimitCheck.Require(old.Book, month.OldValue, LegalPrices.DailyLimits(old));
            DailyLimitCheck.Require(fresh.Book, month.NewValue, LegalPrices.DailyLimits(fresh));
        }

        return report;
    }

    /// <summary>Why the switch must wait, if it must.</summary>
    public string? NotYet(Exchange exchange)
    {
        var from = exchange.Markets.Market(From);
        if (exchange.Now < from.Day.Close)
            return $"{From} can be switched once it has closed for the day, at {from.Describe(from.Day.Close)}.";
        if ((from.IsHalted || exchange.Markets.Market(To).IsHalted) && exchange.Rules.Edition.HaltStopsEveryTrade)
            return $"{From} can be switched once {(from.IsHalted ? From : To)} is no longer halted.";

        return from.Trades.HasUnpriced && exchange.Rules.Edition.SwitchLeavesNothingOpen
            ? $"{From} can be switched once all its trades have their final price; `venue ctl trades --unpriced` lists "
                + "them."
            : null;
    }

    public override void ApplyTo(Exchange exchange)
    {
        var report = Plan(exchange);
        var from = exchange.Markets.Market(From);
        if (NotYet(exchange) is { } reason)
            throw new RefusedException(reason, Refusal.Conflict);

        foreach (var month in report.Months)
        {
            var old = exchange.Markets.Future(month.Old);
            old.Today.Settlement.Price = month.OldValue;
            old.Today.Settlement.Source = PriceSource.FairValue;
            old.Positions.Breakdowns.Clear();
        }

        exchange.Clearing.Revise(from);
        foreach (var (month, line) in report.Months.SelectMany(month => month.Lines, (month, line) => (month, line)))
        {
            var note = new SwitchNote(month.Ratio, line.SubAccount, report.ClearingDate);
            TradeWithHouse(exchange, line, note, month.Old, report.TradeDate, -line.OldQuantity, month.OldValue);
            TradeWithHouse(exchange, line, note, month.New, report.ClearingDate, line.NewQuantity, month.NewValue);
        }

        foreach (var book in from.Books)
        {
            foreach (var slot in exchange.Orders.Waiting(book))
                exchange.Orders[slot].Cancel($"{From} has been switched to {To}, and is dormant.");
        }

        exchange.Blocks.Lapse(from, hasClosed: true);
        from.IsDormant = true;
        exchange.Switches.Add(report);
        exchange.Timekeeper.Review(from);
    }

    private static void TradeWithHouse(
        Exchange exchange, SwitchLine line, SwitchNote note, string symbol, LocalDate date, decimal quantity,
        Price price)
    {
        if (quantity == 0)
            return;

        var future = exchange.Markets.Future(symbol);
        var member = new Party(exchange.Members.Firm(line.Firm), line.Account, ++exchange.Stamps.LastExecId);
        var house = new Party(exchange.Members.House, "", ++exchange.Stamps.LastExecId);
        exchange.Clearing.RecordOffBook(new Trade
        {
            Kind = TradeKind.Switch,
            Switch = note,
            Book = future.Book,
            Date = date,
            IsForward = date > future.Market.Day.Date,
            Price = price,
            Quantity = future.Market.Product.LotsOf(Math.Abs(quantity)).GetValueOrDefault(),
            Buyer = quantity > 0 ? member : house,
            Seller = quantity > 0 ? house : member,
        });
    }
}
