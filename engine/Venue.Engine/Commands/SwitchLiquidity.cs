using Venue.Engine.Markets;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Moves every position of one product to another, all or nothing, and leaves the old product dormant.</summary>
internal sealed record SwitchLiquidity(string From, string To, IReadOnlyList<FairValues> FairValues) : OperatorCommand
{
    public SwitchPlan Plan(Exchange exchange) =>
        SwitchPlan.For(exchange.Markets.Market(From), exchange.Markets.Market(To), FairValues, exchange.Now);

    public override void ApplyTo(Exchange exchange)
    {
        var plan = Plan(exchange);
        if (plan.NotYet is { } reason)
            throw new RefusedException(reason, Refusal.Conflict);

        foreach (var month in plan.Months)
        {
            (month.Old.Today.Settlement.Price, month.Old.Today.Settlement.Source) = (month.OldValue, PriceSource.FairValue);
            month.Old.Positions.Breakdowns.Clear();
        }

        exchange.Clearing.Revise(plan.From);
        foreach (var (month, line) in plan.Months.SelectMany(month => month.Lines, (month, line) => (month, line)))
        {
            TradeWithHouse(exchange, month.Old, plan.From.Day.Date, line.Account, -line.OldQuantity, month.OldValue);
            TradeWithHouse(exchange, month.New, plan.ClearingDate, line.Account, line.NewQuantity, month.NewValue);
        }

        foreach (var book in plan.From.Books)
        {
            foreach (var slot in exchange.Orders.Waiting(book))
                exchange.Orders.Cancel(slot, $"{From} has been switched to {To}, and is dormant.");
        }

        exchange.Blocks.Lapse(plan.From, hasClosed: true);
        plan.From.IsDormant = true;
        exchange.Timekeeper.Review(plan.From);
    }

    private static void TradeWithHouse(
        Exchange exchange, Future future, LocalDate date, AccountKey account, long lots, Price price)
    {
        if (lots == 0)
            return;

        var member = new Party(account.Firm, account.Account, ++exchange.Stamps.LastExecId);
        var house = new Party(exchange.Members.House, "", ++exchange.Stamps.LastExecId);
        exchange.Clearing.RecordOffBook(new Trade
        {
            Kind = TradeKind.Switch,
            Book = future.Book,
            Date = date,
            IsForward = date > future.Market.Day.Date,
            Price = price,
            Quantity = (int)Math.Abs(lots),
            Buyer = lots > 0 ? member : house,
            Seller = lots > 0 ? house : member,
        });
    }
}
