using Venue.Engine.Orders;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.OrderEntry;

/// <summary>Reads the NoLegs group of a multileg order, a field at a time.</summary>
internal sealed class LegReader(bool isTolerant)
{
    private const decimal LargestRatio = 1_000_000;

    /// <summary>One more than a spread has is enough to refuse it.</summary>
    private const int MostLegs = LegFields.Most + 1;

    private readonly List<Dictionary<int, string>> _legs = [];

    /// <summary>The quantity that every leg gave, if they did.</summary>
    public string? Quantity =>
        _legs.Select(leg => leg.GetValueOrDefault(Tags.LegQty) ?? leg.GetValueOrDefault(Tags.LegOrderQty))
            .FirstOrDefault(quantity => quantity is not null);

    public static bool Reads(int tag) =>
        LegFields.Reads(tag) || tag is Tags.LegPrice or Tags.LegQty or Tags.LegOrderQty;

    public void Clear() => _legs.Clear();

    /// <summary>A tag that the current leg has already begins the next one.</summary>
    public void Add(in FixFields field)
    {
        if (_legs.Count < MostLegs && (_legs is not [.., var last] || last.ContainsKey(field.Tag)))
            _legs.Add([]);
        _legs[^1].TryAdd(field.Tag, field.Text);
    }

    public List<Leg> Legs() => _legs.ConvertAll(leg => LegFields.Read(
        tag => leg.GetValueOrDefault(tag) is [_, ..] text
            ? text[..Math.Min(text.Length, Limits.IdentifierLength + 1)]
            : null,
        isTolerant));

    /// <summary>Null if the legs ask for nothing but a spread of this quantity that the session may trade.</summary>
    public string? WhyRefused(decimal? quantity) =>
        _legs.Count == 0 ? "Give the two months of a calendar spread in NoLegs(555)."
        : (isTolerant ? WhyNoSpread() : WhyNoCalendarSpread()) is { } reason ? reason
        : !All(Tags.LegPrice, _ => 0) ? "LegPrice(566) is not supported; give the spread's own price in Price(44)."
        : quantity is { } lots && !(AllInRatio(Tags.LegQty, lots) && AllInRatio(Tags.LegOrderQty, lots))
            ? "Each leg's quantity must be that of the order."
        : _legs.Exists(leg =>
            leg.GetValueOrDefault(Tags.LegSide)
                is not (null or [Fields.Side.BUY or Fields.Side.SELL or Fields.Side.SELL_SHORT]))
            ? "LegSide(624) must be 1 (buy) or 2 (sell)."
        : null;

    private static decimal RatioOf(Dictionary<int, string> leg) =>
        InstrumentFields.Number(leg.GetValueOrDefault(Tags.LegRatioQty)) is { } ratio and > 0 and <= LargestRatio
            ? ratio
            : 1;

    private string? WhyNoCalendarSpread() =>
        !All(Tags.LegRatioQty, _ => 1) ? "LegRatioQty(623) must be 1: the venue lists calendar spreads only."
        : !All(Tags.LegStrikePrice, _ => 0) ? "LegStrikePrice(612) is not supported: the venue lists no options."
        : null;

    private string? WhyNoSpread() =>
        _legs.Count > LegFields.Most ? $"A spread may have at most {LegFields.Most} legs."
        : !All(Tags.LegRatioQty, RatioOf) ? $"LegRatioQty(623) must be above 0, and at most {LargestRatio}."
        : null;

    private bool AllInRatio(int tag, decimal lots) => All(tag, leg => lots * RatioOf(leg));

    private bool All(int tag, Func<Dictionary<int, string>, decimal> wanted) =>
        _legs.TrueForAll(leg =>
            !leg.TryGetValue(tag, out var text) || (decimal.TryParse(text, out var number) && number == wanted(leg)));
}
