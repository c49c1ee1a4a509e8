using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>
/// Checks the terms that say when an order may trade: post-only, minimum quantity, all or none, and its start and end.
/// </summary>
internal sealed class Instructions(MarketDirectory markets, ImpliedPrices implied)
{
    /// <summary>A client that stamps an order as effective now may have a clock that is a little ahead.</summary>
    private static readonly Duration ClockSkew = Duration.FromSeconds(5);

    /// <summary>A single lot is no minimum, since every fill has one.</summary>
    public static long MinimumOf(in OrderRequest request) =>
        request.AllOrNone ? OrderExtras.Whole : request.MinQuantity > 1 ? (long)request.MinQuantity : 0;

    public Rejection? CheckNew(Book book, in OrderRequest request, Instant now)
    {
        var lasts = request.TimeInForce.GetValueOrDefault();
        if (request.MinQuantity < 0 || request.MinQuantity > request.Quantity)
            return new(
                RejectReason.IncorrectQuantity,
                $"MinQty(110) must be {book.Product.DescribeStep()}, up to the order's quantity.");
        if (request.AllOrNone && lasts.CanRest() && request.Type.HasLimit())
            return Unsupported("An all-or-none order (ExecInst G) cannot rest; send it with TimeInForce(59) 3 (IOC).");
        if (MinimumOf(request) > 0 && (book.Phase.IsCall() || lasts == TimeInForce.AtTheOpening))
            return Unsupported(
                "MinQty(110) is not supported in an opening match; leave it out, or wait until the book is open.");
        if (request.PostOnly == true && MinimumOf(request) > 0)
            return Unsupported("A post-only order (ExecInst 6) trades nothing at once, so leave out MinQty(110).");

        return (lasts == TimeInForce.AtTheOpening ? CheckOpening(book, request) : null)
            ?? CheckPostOnly(book, request) ?? CheckStart(request, now) ?? CheckEnd(book, request);
    }

    /// <summary>The request has the order's own terms wherever it gave none.</summary>
    public Rejection? CheckReplace(in Order order, in OrderRequest request, Instant now)
    {
        if (request.MinQuantity < 0 || request.MinQuantity > Product.MostLots
            || (MinimumOf(request) is > 0 and var minimum && minimum != order.Extras?.MinQuantity))
            return Unsupported(
                "A replace cannot add or change MinQty(110) or all-or-none; cancel the order and send a new one.");
        if ((request.TimeInForce == TimeInForce.AtTheOpening) != (order.TimeInForce == TimeInForce.AtTheOpening))
            return Unsupported(
                "An order cannot change to or from TimeInForce(59) 2 (at the opening); cancel it and send a new one.");

        return CheckPostOnly(order.Book, request, isMoved: request.Price != order.Price) ?? CheckStart(request, now);
    }

    private Rejection? CheckPostOnly(Book book, in OrderRequest request, bool isMoved = true)
    {
        if (request.PostOnly != true)
            return null;
        if (request.Type != OrderType.Limit
            || request.TimeInForce is TimeInForce.AtTheOpening
            || !request.TimeInForce.GetValueOrDefault().CanRest())
            return Unsupported("A post-only order (ExecInst 6) must be a limit order that is Day, GTC or GTD.");

        return isMoved
            && implied.Touch(book, request.Side.Opposite()) is { } best
            && request.Side.Accepts(request.Price.GetValueOrDefault(), best)
            ? new(RejectReason.Other, $"Post-only (ExecInst 6): the order would trade at {best.ToString(book.Tick)}; "
                + $"{(request.Side == Side.Buy ? "bid less" : "offer more")}.")
            : null;
    }

    private static Rejection? CheckStart(in OrderRequest request, Instant now) =>
        request.EffectiveTime is { } start && start > now + ClockSkew
            ? Unsupported($"A future EffectiveTime(168) is not supported, and venue time is {now}; leave it out.")
            : null;

    private static Rejection Unsupported(string text) => new(RejectReason.Unsupported, text);

    private Rejection? CheckOpening(Book book, in OrderRequest request)
    {
        if (request.Type != OrderType.Limit)
            return Unsupported("Only limit orders take part in an opening match; give OrdType(40) 2 and a price.");

        return book.Phase == Phase.Open && markets.Of(book).IsAlwaysOpen
            ? Unsupported($"{book.Symbol} never closes, so it has no opening; use a TimeInForce(59) other than 2.")
            : null;
    }

    /// <summary>
    /// Only a GTD order ends by its own expiry. On another, one that would not come first does no harm.
    /// </summary>
    private Rejection? CheckEnd(Book book, in OrderRequest request)
    {
        var lasts = request.TimeInForce.GetValueOrDefault();
        if (request is { ExpireTime: null, ExpireDate: null } || lasts == TimeInForce.GoodTillDate || !lasts.CanRest())
            return null;

        var day = markets.Of(book).Day;
        return lasts == TimeInForce.Day && !(request.ExpireTime < day.Close)
            ? null
            : Unsupported(
                "ExpireTime(126) and ExpireDate(432) need TimeInForce(59) 6 (GTD); send that, or leave them out.");
    }
}
