using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>Checks the terms that say when an order may trade: post-only, a minimum, and its start and end.</summary>
internal sealed class Instructions(Stamps stamps, MarketDirectory markets, ImpliedPrices implied)
{
    /// <summary>A client that stamps an order as effective now may have a clock that is a little ahead.</summary>
    private static readonly Duration ClockSkew = Duration.FromSeconds(5);

    public Rejection? CheckNew(in BookTerms terms) => !terms.Given.IsSet
        ? CheckOpening(terms)
        : CheckMinimum(terms) ?? CheckOpening(terms) ?? CheckPostOnly(terms) ?? CheckStart(terms) ?? CheckEnd(terms);

    public Rejection? CheckReplace(in Order order, in BookTerms terms)
    {
        if (terms.Given.IsSet && (!(terms.MinQuantity >= 0) || (terms.Minimum > 0 && terms.Minimum != order.Minimum)))
        {
            return Unsupported(
                "A replace cannot add or change MinQty(110) or all-or-none; cancel the order and send a new one.");
        }

        if ((terms.TimeInForce == TimeInForce.AtTheOpening) != (order.TimeInForce == TimeInForce.AtTheOpening))
        {
            return Unsupported(
                "An order cannot change to or from TimeInForce(59) 2 (at the opening); cancel it and send a new one.");
        }

        return CheckPostOnly(terms, isMoved: terms.Price != order.Price) ?? CheckStart(terms);
    }

    private static Rejection? CheckMinimum(in BookTerms terms)
    {
        if (!(terms.MinQuantity >= 0 && terms.MinQuantity <= terms.Quantity))
        {
            var step = terms.Book.Product.DescribeStep();
            return new(RejectReason.IncorrectQuantity, $"MinQty(110) must be {step}, up to the order's quantity.");
        }

        if (terms.Special.AllOrNone && terms.TimeInForce.CanRest() && terms.Type.HasLimit())
            return Unsupported("An all-or-none order (ExecInst G) cannot rest; send it with TimeInForce(59) 3 (IOC).");
        if (terms.Minimum == 0)
            return null;
        if (terms.Book.Phase.IsCall() || terms.TimeInForce == TimeInForce.AtTheOpening)
        {
            return Unsupported(
                "MinQty(110) is not supported in an opening match; leave it out, or wait until the book is open.");
        }

        return terms.Special.PostOnly == true
            ? Unsupported("A post-only order (ExecInst 6) trades nothing at once, so leave out MinQty(110).")
            : null;
    }

    private static Rejection Unsupported(string text) => new(RejectReason.Unsupported, text);

    private Rejection? CheckPostOnly(in BookTerms terms, bool isMoved = true)
    {
        if (terms.Special.PostOnly != true)
            return null;
        if (terms.Type != OrderType.Limit
            || terms.TimeInForce is TimeInForce.AtTheOpening
            || !terms.TimeInForce.CanRest())
            return Unsupported("A post-only order (ExecInst 6) must be a limit order that is Day, GTC or GTD.");
        if (!isMoved || implied.Touch(terms.Book, terms.Side.Opposite()) is not { } best)
            return null;

        var advice = terms.Side == Side.Buy ? "bid less" : "offer more";
        return terms.Side.Accepts(terms.Price.GetValueOrDefault(), best)
            ? new(
                RejectReason.Other,
                $"Post-only (ExecInst 6): the order would trade at {best.ToString(terms.Book.Tick)}; {advice}.")
            : null;
    }

    private Rejection? CheckStart(in BookTerms terms) =>
        terms.Special.EffectiveTime is { } start && start > stamps.Now + ClockSkew
            ? Unsupported(
                $"A future EffectiveTime(168) is not supported, and venue time is {stamps.Now}; leave it out.")
            : null;

    private Rejection? CheckOpening(in BookTerms terms)
    {
        var book = terms.Book;
        if (terms.TimeInForce != TimeInForce.AtTheOpening)
            return null;
        if (terms.Type != OrderType.Limit)
            return Unsupported("Only limit orders take part in an opening match; give OrdType(40) 2 and a price.");

        return book.Phase == Phase.Open && markets.Of(book).IsAlwaysOpen
            ? Unsupported($"{book.Symbol} never closes, so it has no opening; use a TimeInForce(59) other than 2.")
            : null;
    }

    /// <summary>Only a GTD order ends by its own expiry. On another, one that comes too late does no harm.</summary>
    private Rejection? CheckEnd(in BookTerms terms)
    {
        var lasts = terms.TimeInForce;
        if (terms.Special is { ExpireTime: null, ExpireDate: null }
            || lasts == TimeInForce.GoodTillDate
            || !lasts.CanRest())
            return null;

        return lasts == TimeInForce.Day && !(terms.Special.ExpireTime < markets.Of(terms.Book).Day.Close)
            ? null
            : Unsupported(
                "ExpireTime(126) and ExpireDate(432) need TimeInForce(59) 6 (GTD); send that, or leave them out.");
    }
}
