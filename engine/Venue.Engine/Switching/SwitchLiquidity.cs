namespace Venue.Engine;

/// <summary>What a fair value is computed from. The days run to the contract's last trading day unless given.</summary>
internal sealed record Carry(decimal Cash, decimal RatePercent, decimal DividendPoints = 0, int? Days = null);

/// <summary>One month's fair value in the old product and in the new. Each is given, or computed from its carry.</summary>
internal sealed record FairValues(
    string Month, decimal? From = null, decimal? To = null, Carry? FromCarry = null, Carry? ToCarry = null);

/// <summary>Moves every position of one product to another, all or nothing, and leaves the old product dormant.</summary>
internal sealed record SwitchLiquidity(string From, string To, IReadOnlyList<FairValues> FairValues) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        var plan = SwitchPlan.For(exchange, this);
        if (plan.NotYet is { } reason)
            throw new RefusedException(reason, Refusal.Conflict);

        foreach (var month in plan.Months)
        {
            (month.Old.Today.Settlement.Price, month.Old.Today.Settlement.Source) = (month.OldValue, PriceSource.FairValue);
            month.Old.Breakdowns.Clear();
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
        exchange.Review(plan.From);
    }

    private static void TradeWithHouse(
        Exchange exchange, Contract contract, LocalDate date, AccountKey account, long lots, Price price)
    {
        if (lots == 0)
            return;

        var member = new Party(account.Firm, account.Account, ++exchange.Tape.LastExecId);
        var house = new Party(exchange.Members.House, "", ++exchange.Tape.LastExecId);
        exchange.Clearing.RecordOffBook(new Trade
        {
            Kind = TradeKind.Switch,
            Book = contract.Book,
            Date = date,
            IsForward = date > contract.Market.Day.Date,
            Price = price,
            Quantity = (int)Math.Abs(lots),
            Buyer = lots > 0 ? member : house,
            Seller = lots > 0 ? house : member,
        });
    }
}
