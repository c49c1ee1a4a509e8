using System.Text;
using QuickFix;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Orders;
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

    /// <exception cref="RefusedException">The instrument is not known, or its fields disagree.</exception>
    public static Book Book(this FieldMap fields, Exchange exchange) => exchange.Instruments.Book(fields.Instrument());

    public static InstrumentName Instrument(this FieldMap fields)
    {
        var id = fields.IsSetField(Tags.SecurityID) ? fields.Identifier(Tags.SecurityID) : null;
        var type = fields.Optional(Tags.SecurityType);
        var cfiCode = fields.Optional(Tags.CFICode);
        if (InstrumentFields.IsOption(type, cfiCode))
            throw new RefusedException("The venue lists no options; name a future.", Refusal.NotFound);

        var symbol = id is not null && !fields.IsSetField(Tags.Symbol)
            ? InstrumentName.NoSymbol
            : fields.Identifier(Tags.Symbol);
        var details = InstrumentFields.Details(
            id, fields.Optional(Tags.SecurityIDSource), type, cfiCode, currency: null);
        return new InstrumentName(symbol, fields.Maturity(), details);
    }

    /// <summary>The symbol of a known book, or of a product, which stands for all its books.</summary>
    public static string BookOrProduct(this FieldMap fields, Exchange exchange) =>
        fields.Maturity() is null && fields.IsSetField(Tags.Symbol)
        && exchange.Markets.Find(fields.Optional(Tags.SecurityID) ?? "") is null
        && exchange.Markets.FindMarket(fields.GetString(Tags.Symbol)) is { } market
            ? market.Product.Symbol
            : fields.Book(exchange).Symbol;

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
}
