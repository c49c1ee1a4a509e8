using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal static class StatementRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapGet(
            "/statements", async (Sequencer ring, HttpRequest request, string? firm, string? date, string? format) =>
                Listing.Of(request, format, await LinesAsync(ring, firm, date)))
        .Lists<StatementLine>("One firm's day: its trades at their clearing prices, its positions and its margin.");

    private static async Task<IAsyncEnumerable<StatementLine>> LinesAsync(Sequencer ring, string? firm, string? date)
    {
        if (string.IsNullOrEmpty(firm))
            throw new RefusedException("Name the firm, as in statements?firm=ALPHA&date=2026-01-14.");

        var (name, closing) = await ring.QueryAsync(exchange => Closing(exchange, firm, date));
        var trades = await TradeListing.BeginAsync(ring, new TradeFilter { Firm = name, Date = date });
        return trades.SelectMany(found => LinesOf(found.Trade, name)).Concat(closing.ToAsyncEnumerable());
    }

    private static IEnumerable<StatementLine> LinesOf(BookedTrade trade, string firm)
    {
        foreach (var side in (Side[])[Side.Buy, Side.Sell])
        {
            var party = trade.PartyOn(side);
            if (trade.IsBusted || party.Firm != firm || side == trade.Implied)
                continue;

            var isPriced = trade.Stage != PriceStage.Unpriced;
            var front = new StatementLine("trade", trade.Date.ToDateOnly(), firm)
            {
                Account = party.Account,
                Contract = trade.Front,
                Quantity = side == trade.BuyerInFront ? trade.Quantity : -trade.Quantity,
                Price = isPriced ? trade.Clearing.Front.ToDecimal() : null,
                Status = ApiValues.Word(trade.Stage),
                TradeId = trade.Id,
                ExecId = party.ExecId,
                Time = trade.Time.ToDateTimeOffset(),
                Kind = ApiValues.Word(trade.Kind),
                Book = trade.Book,
                BookPrice = trade.Price.ToDecimal(),
                SubAccount = trade.SubAccount,
            };
            yield return front;
            if (trade.Back is not null)
            {
                yield return front with
                {
                    Contract = trade.Back,
                    Quantity = -front.Quantity,
                    Price = isPriced ? trade.Clearing.Back.ToDecimal() : null,
                };
            }
        }
    }

    /// <summary>The lines that follow the trades, and the firm's name as the venue spells it.</summary>
    private static (string Firm, List<StatementLine> Lines) Closing(Exchange exchange, string name, string? dateText)
    {
        var members = exchange.Members;
        var firm = name == members.House.Name ? members.House : members.Known(members.Spelled(name));
        var date = TradeListing.KeptDate(exchange, dateText);
        var positions = exchange.Statements.PositionsOf(firm, date)
            .Select(held => LineOf(held.Date, held.Holding, held.Position))
            .OrderBy(line => line.Account, StringComparer.Ordinal)
            .ThenBy(line => line.Contract, StringComparer.Ordinal).ToList();
        var totals = positions.GroupBy(line => (line.TradeDate, line.Currency)).Select(group =>
            new StatementLine("total", group.Key.TradeDate, firm.Name)
            {
                Status = group.All(line => line.Margin is not null) ? "settled" : "unsettled",
                Margin = group.Sum(line => line.Margin),
                Currency = group.Key.Currency,
            });
        List<StatementLine> lines = [.. positions, .. totals];
        if (date is { } day && exchange.Statements.Days.GetValueOrDefault(day)?.Incomplete.Contains(firm.Name) == true)
            lines.Add(
                new("incomplete", day.ToDateOnly(), firm.Name) { Status = "lines are lost; raise statement_lines" });
        return (firm.Name, lines);
    }

    private static StatementLine LineOf(LocalDate date, Holding holding, BookedPosition position) =>
        new("position", date.ToDateOnly(), holding.Firm)
        {
            Account = holding.Account,
            Contract = holding.Contract,
            Quantity = position.Quantity,
            Price = position.Settlement.Shown(),
            Status = position switch
            {
                { IsCashSettled: true } => "cash-settled",
                { Margin: null } => "unsettled",
                _ => "settled",
            },
            Margin = position.Margin,
            Currency = position.Currency,
            UnmarginedQuantity = position.Unmargined,
        };
}
