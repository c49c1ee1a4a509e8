using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>
/// Halts a group or one product. It resumes 10 minutes after it began if the stock market reopens today, at the next
/// business day's open if not, and only by the operator's word if neither is said.
/// </summary>
internal sealed record HaltTrading(string? Group, string? Product, bool? ResumesToday, Instant? Began) : OperatorCommand
{
    private static readonly Duration Length = Duration.FromMinutes(10);
    private static readonly Duration PreOpen = Duration.FromMinutes(2);

    public override void ApplyTo(Exchange exchange)
    {
        var markets = HaltScope.Of(exchange, Group, Product);
        var began = Began ?? exchange.Now;
        if (began > exchange.Now)
            throw new RefusedException("A halt cannot begin in the future; give an earlier time, or none for now.");

        var halts = markets.ConvertAll(market => (Market: market, Halt: HaltOf(market, began)));
        if (halts.TrueForAll(each => each.Halt.Ends <= exchange.Now))
            throw new RefusedException("A halt that began then has already ended; give a later time, or none for now.");

        foreach (var (market, halt) in halts)
        {
            market.Halt = market.Halt?.Ends > halt.Ends ? market.Halt : halt;
            exchange.Timekeeper.Review(market);
        }
    }

    private Halt HaltOf(Market market, Instant began)
    {
        if (ResumesToday is not { } resumesToday)
            return Halt.UntilResumed;
        if (resumesToday)
            return new Halt(began + Length - PreOpen, began + Length);

        // The operator may report it after the next trade date has begun, and that date must not be lost too.
        var next = began >= market.Day.PreOpen
            ? market.NextDay
            : TradingDay.At(market.Product, began).Next(market.Product);
        return new Halt(next.PreOpen, next.Open);
    }
}
