using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.OrderEntry;

/// <summary>Reads the NoLegs group of a multileg order, a field at a time.</summary>
internal sealed class LegReader
{
    /// <summary>One more than a spread has is enough to refuse it.</summary>
    private const int MostLegs = 3;

    private readonly List<Dictionary<int, string>> _legs = [];

    /// <summary>The quantity that every leg gave, if they did.</summary>
    public string? Quantity =>
        _legs.Select(leg => leg.GetValueOrDefault(Tags.LegQty) ?? leg.GetValueOrDefault(Tags.LegOrderQty))
            .FirstOrDefault(quantity => quantity is not null);

    public static bool Reads(int tag) =>
        tag is Tags.LegSymbol or Tags.LegSecurityID or Tags.LegSecurityIDSource or Tags.LegCFICode
            or Tags.LegSecurityType or Tags.LegMaturityMonthYear or Tags.LegMaturityDate or Tags.LegStrikePrice
            or Tags.LegRatioQty
            or Tags.LegSide or Tags.LegPrice or Tags.LegQty or Tags.LegOrderQty;

    public void Clear() => _legs.Clear();

    /// <summary>A tag that the current leg has already begins the next one.</summary>
    public void Add(in FixFields field)
    {
        if (_legs.Count < MostLegs && (_legs is not [.., var last] || last.ContainsKey(field.Tag)))
            _legs.Add([]);
        _legs[^1].TryAdd(field.Tag, field.Text);
    }

    public List<Leg> Legs() => _legs.ConvertAll(leg =>
    {
        string? Field(int tag) =>
            leg.GetValueOrDefault(tag) is { } text ? text[..Math.Min(text.Length, Limits.IdentifierLength + 1)] : null;

        var details = InstrumentFields.Details(
            Field(Tags.LegSecurityID), Field(Tags.LegSecurityIDSource), Field(Tags.LegSecurityType),
            Field(Tags.LegCFICode), currency: null);
        var maturity = InstrumentFields.Maturity(
            Field(Tags.LegMaturityMonthYear), day: null, Field(Tags.LegMaturityDate));
        Side? side = Field(Tags.LegSide) is [var code] ? (code == Fields.Side.BUY ? Side.Buy : Side.Sell) : null;
        return new Leg(new InstrumentName(Field(Tags.LegSymbol) ?? InstrumentName.NoSymbol, maturity, details), side);
    });

    /// <summary>Null if the legs ask for nothing but a calendar spread of this quantity.</summary>
    public string? WhyRefused(decimal? quantity) =>
        _legs.Count == 0 ? "Give the two months of a calendar spread in NoLegs(555)."
        : !All(Tags.LegRatioQty, 1) ? "LegRatioQty(623) must be 1: the venue lists calendar spreads only."
        : !All(Tags.LegStrikePrice, 0) ? "LegStrikePrice(612) is not supported: the venue lists no options."
        : !All(Tags.LegPrice, 0) ? "LegPrice(566) is not supported; give the spread's own price in Price(44)."
        : quantity is { } lots && !(All(Tags.LegQty, lots) && All(Tags.LegOrderQty, lots))
            ? "Each leg's quantity must be that of the order."
        : _legs.Exists(leg =>
            leg.GetValueOrDefault(Tags.LegSide)
                is not (null or [Fields.Side.BUY or Fields.Side.SELL or Fields.Side.SELL_SHORT]))
            ? "LegSide(624) must be 1 (buy) or 2 (sell)."
        : null;

    private bool All(int tag, decimal wanted) =>
        _legs.TrueForAll(leg =>
            !leg.TryGetValue(tag, out var text) || (decimal.TryParse(text, out var number) && number == wanted));
}
