using System.Text;
using QuickFix;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Messages;

/// <summary>Ways of reading a parsed message that requests share.</summary>
internal static class MessageReading
{
    public static string? Optional(this FieldMap fields, int tag) =>
        fields.IsSetField(tag) ? fields.GetString(tag) : null;

    /// <summary>A client's own name for a request, which answers will repeat.</summary>
    public static string Identifier(this FieldMap fields, int tag) =>
        fields.GetString(tag) is { Length: <= Limits.IdentifierLength } id
            ? id
            : throw new RefusedException($"Tag {tag} may have at most {Limits.IdentifierLength} characters.");

    /// <summary>Anything that is not a sequence number reads as 0.</summary>
    public static long SeqNum(this FieldMap fields, int tag) =>
        long.TryParse(fields.Optional(tag), out var number) ? Math.Clamp(number, 0, long.MaxValue / 2) : 0;

    public static List<Group> Entries(this FieldMap fields, int counterTag, Limits limits)
    {
        var count = fields.GroupCount(counterTag);
        return count <= limits.GroupEntries
            ? [.. Enumerable.Range(1, count).Select(number => fields.GetGroup(number, counterTag))]
            : throw new RefusedException($"The group {counterTag} may have at most {limits.GroupEntries} entries.");
    }

    public static string? Maturity(this FieldMap fields) => InstrumentFields.Maturity(
        fields.Optional(Tags.MaturityMonthYear), fields.Optional(Tags.MaturityDay), fields.Optional(Tags.MaturityDate));

    /// <summary>Any session may ask about an option or a spread that a tolerant one has listed.</summary>
    /// <exception cref="RefusedException">The instrument is not known, or its fields disagree.</exception>
    public static Book Book(this FieldMap fields, Exchange exchange)
    {
        var book = exchange.Instruments.Find(fields.Instrument(isTolerant: true)).Book;
        var traits = book?.Product.Instrument?.Traits ?? InstrumentTraits.None;
        return traits.IsSpread || traits.IsDerived() || InstrumentFields.IsOption(traits.SecurityType, traits.CfiCode)
            ? book!
            : exchange.Instruments.Book(fields.Instrument(isTolerant: false));
    }

    /// <summary>
    /// The entries of NoRelatedSym. A field that the version's group lacks, such as a currency, ends the group, so a
    /// lone entry has those of the message too.
    /// </summary>
    public static List<InstrumentName> Instruments(this FieldMap message, bool isTolerant, Limits limits)
    {
        var entries = message.Entries(Tags.NoRelatedSym, limits);
        return entries.ConvertAll(entry => entry.Instrument(isTolerant, entries.Count == 1 ? message : null));
    }

    public static InstrumentName Instrument(this FieldMap fields, bool isTolerant, FieldMap? outer = null)
    {
        if (!isTolerant && InstrumentFields.IsOption(fields.Optional(Tags.SecurityType), fields.Optional(Tags.CFICode)))
            throw new RefusedException("The venue lists no options; name a future.", Refusal.NotFound);

        var legs = isTolerant ? fields.Legs() : null;
        var symbol = (fields.IsSetField(Tags.SecurityID) || legs is not null) && !fields.IsSetField(Tags.Symbol)
            ? InstrumentName.NoSymbol
            : fields.Identifier(Tags.Symbol);
        var details = InstrumentFields.Details(
            symbol, tag => fields.OptionalIdentifier(tag) ?? outer?.OptionalIdentifier(tag), isTolerant, legs);

        // Only an order is refused for a currency that its future does not have.
        return new InstrumentName(symbol, fields.Maturity(), details is null ? null : details with { Currency = null });
    }

    /// <summary>The symbol of a known book, or of a product, which stands for all its books.</summary>
    public static string BookOrProduct(this FieldMap fields, Exchange exchange) =>
        fields.Maturity() is null && fields.IsSetField(Tags.Symbol)
        && exchange.Markets.Find(fields.Optional(Tags.SecurityID) ?? "") is null
        && exchange.Markets.FindMarket(fields.GetString(Tags.Symbol)) is { } market
        && (market.Product.Instrument is null || fields.Instrument(isTolerant: true).Traits == InstrumentTraits.None)
            ? market.Product.Symbol
            : fields.Book(exchange).Symbol;

    /// <summary>The symbol, if the request says no more of its instrument and some are listed under it.</summary>
    public static string? Root(this FieldMap fields, Exchange exchange) =>
        fields.Optional(Tags.Symbol) is { } symbol && fields.Maturity() is null && !fields.IsSetField(Tags.SecurityID)
        && fields.Instrument(isTolerant: true).Traits == InstrumentTraits.None
        && exchange.Markets.All.Any(market => market.Product.Instrument?.AsNamed().Root == symbol)
            ? symbol
            : null;

    public static Side? OptionalSide(this FieldMap fields) => fields.Optional(Tags.Side) switch
    {
        null => null,
        [QuickFix.Fields.Side.BUY] => Side.Buy,
        [QuickFix.Fields.Side.SELL or QuickFix.Fields.Side.SELL_SHORT or QuickFix.Fields.Side.SELL_SHORT_EXEMPT] =>
            Side.Sell,
        _ => throw new RefusedException("Side(54) must be 1 (buy) or 2 (sell)."),
    };

    public static bool IsSubscription(this FieldMap fields) =>
        fields.Optional(Tags.SubscriptionRequestType)
            is not (null or [QuickFix.Fields.SubscriptionRequestType.SNAPSHOT]);

    public static string Masked(this Message message) => FixText.Masked(Encoding.Latin1.GetBytes(message.ToString()));

    private static string? OptionalIdentifier(this FieldMap fields, int tag) =>
        fields.Optional(tag) is [_, ..] ? fields.Identifier(tag) : null;

    private static List<Leg>? Legs(this FieldMap fields) => fields.GroupCount(Tags.NoLegs) switch
    {
        0 => null,
        > LegFields.Most => throw new RefusedException($"A spread may have at most {LegFields.Most} legs."),
        var count =>
        [
            .. Enumerable.Range(1, count).Select(number =>
                LegFields.Read(fields.GetGroup(number, Tags.NoLegs).OptionalIdentifier, isTolerant: true)),
        ],
    };
}
