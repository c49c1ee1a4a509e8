using System.Collections.Frozen;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Gateway.Messages;

/// <summary>Reads one entry of a NoLegs group, which names its instrument under tags of its own.</summary>
internal static class LegFields
{
    /// <summary>The most legs that a spread may have.</summary>
    public const int Most = 16;

    private static readonly FrozenDictionary<int, int> OwnTags = new Dictionary<int, int>
    {
        [Tags.SecurityID] = Tags.LegSecurityID,
        [Tags.SecurityIDSource] = Tags.LegSecurityIDSource,
        [Tags.SecurityType] = Tags.LegSecurityType,
        [Tags.CFICode] = Tags.LegCFICode,
        [Tags.SymbolSfx] = Tags.LegSymbolSfx,
        [Tags.PutOrCall] = Tags.LegPutOrCall,
        [Tags.StrikePrice] = Tags.LegStrikePrice,
        [Tags.SecurityExchange] = Tags.LegSecurityExchange,
        [Tags.SettlType] = Tags.LegSettlType,
        [Tags.SettlDate] = Tags.LegSettlDate,
    }.ToFrozenDictionary();

    public static bool Reads(int tag) =>
        tag is Tags.LegSymbol or Tags.LegMaturityMonthYear or Tags.LegMaturityDate or Tags.LegRatioQty or Tags.LegSide
        || OwnTags.Values.Contains(tag);

    public static Leg Read(InstrumentFields.Source field, bool isTolerant)
    {
        var symbol = field(Tags.LegSymbol) ?? InstrumentName.NoSymbol;
        var maturity = InstrumentFields.Maturity(
            field(Tags.LegMaturityMonthYear), day: null, field(Tags.LegMaturityDate));
        var details = InstrumentFields.Details(
            symbol, tag => OwnTags.TryGetValue(tag, out var own) ? field(own) : null, isTolerant);
        Side? side = field(Tags.LegSide) is [var code]
            ? (code == QuickFix.Fields.Side.BUY ? Side.Buy : Side.Sell)
            : null;
        return new Leg(
            new InstrumentName(symbol, maturity, details), side, InstrumentFields.Number(field(Tags.LegRatioQty)));
    }
}
