using QuickFix.Fields;
using Venue.Engine.Products;
using Venue.FixSpec;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Messages;

/// <summary>Writes what an instrument's list or its orders said of it, as far as a FIX version can say it.</summary>
internal static class ListingFields
{
    public const string FutureCfiCode = "FXXXXX";

    /// <summary>The instrument's fields that follow its symbol and its ids, with any others given here.</summary>
    public static FixWriter AddTraits(
        this FixWriter body, Instrument listing, FixVersion version, params (int Tag, string? Value)[] others)
    {
        var traits = listing.Traits;
        var (month, day) = MonthAndDay(listing.AsNamed().Maturity);
        var hasDates = version.Has(FixFeature.Legs);
        var type = traits.SecurityType ?? (listing.Legs.Count > 0 ? SecurityType.MULTILEG_INSTRUMENT : null);
        (int Tag, string? Value)[] fields =
        [
            (Tags.CFICode, CfiCode(traits, version, Tags.PutOrCall)),
            (Tags.SecurityType, type),
            (Tags.MaturityMonthYear, month),
            (hasDates ? Tags.MaturityDate : Tags.MaturityDay, hasDates && day is not null ? month + day : day),
            (Tags.PutOrCall, $"{(int?)traits.Right}"),
            (Tags.StrikePrice, $"{traits.Strike}"),
            (Tags.SecurityExchange, traits.ListingExchange),
            .. others,
        ];
        return body.AddInOrder(version, FixDictionaries.For(version).Messages[MsgType.SECURITY_DEFINITION], fields);
    }

    /// <summary>
    /// The instrument as its clients name it. Its book's symbol is the id, which tells apart what the rest cannot.
    /// </summary>
    public static FixWriter AddAsNamed(this FixWriter body, Instrument listing, FixVersion version)
    {
        var root = listing.AsNamed().Root;
        body.Add(Tags.Symbol, Symbols.InFix(root));
        return root == listing.Symbol
            ? body
            : body.Add(Tags.SymbolSfx, IfKnown(version, Tags.SymbolSfx, listing.Traits.Suffix))
                .Add(Tags.SecurityID, Symbols.InFix(listing.Symbol))
                .Add(Tags.SecurityIDSource, QuickFix.Fields.SecurityIDSource.EXCHANGE_SYMBOL)
                .AddTraits(listing, version);
    }

    /// <summary>FIX 4.2 has no legs.</summary>
    public static FixWriter AddLegs(this FixWriter body, Instrument listing, FixVersion version)
    {
        if (listing.Legs.Count == 0 || !version.Has(FixFeature.Legs))
            return body;

        var layout = FixDictionaries.For(version).Messages[MsgType.SECURITY_DEFINITION].Groups[Tags.NoLegs];
        body.Add(Tags.NoLegs, listing.Legs.Count);
        foreach (var (symbol, maturity, traits, side, ratio) in listing.Legs)
        {
            var (month, day) = MonthAndDay(maturity);
            body.AddInOrder(version, layout,
            [
                (Tags.LegSymbol, Symbols.InFix(symbol)),
                (Tags.LegSymbolSfx, traits.Suffix),
                (Tags.LegCFICode, CfiCode(traits, version, Tags.LegPutOrCall)),
                (Tags.LegSecurityType, traits.SecurityType),
                (Tags.LegMaturityMonthYear, month),
                (Tags.LegMaturityDate, day is null ? null : month + day),
                (Tags.LegPutOrCall, $"{(int?)traits.Right}"),
                (Tags.LegStrikePrice, $"{traits.Strike}"),
                (Tags.LegSecurityExchange, traits.ListingExchange),
                (Tags.LegRatioQty, $"{ratio}"),
                (Tags.LegSide, $"{side?.Code()}"),
            ]);
        }

        return body;
    }

    /// <summary>Null if the version has no such field, or no such code for it.</summary>
    public static string? IfKnown(FixVersion version, int tag, string? value) =>
        value is [_, ..] && FixDictionaries.For(version).FieldsByTag.TryGetValue(tag, out var field)
        && (!field.HasEnums() || field.EnumDict.ContainsKey(value))
            ? value
            : null;

    /// <summary>Some engines refuse a group whose fields are not in the dictionary's order.</summary>
    private static FixWriter AddInOrder(
        this FixWriter body, FixVersion version, QuickFix.DataDictionary.DDMap layout,
        (int Tag, string? Value)[] fields)
    {
        foreach (var (tag, value) in layout.Fields.Keys.Join(
            fields, tag => tag, field => field.Tag, (_, field) => field))
            body.Add(tag, IfKnown(version, tag, value));
        return body;
    }

    /// <summary>Some versions have no other way to say "call" or "future".</summary>
    private static string? CfiCode(InstrumentTraits traits, FixVersion version, int rightTag) => traits switch
    {
        { CfiCode: { } given } => given,
        { Right: { } right } when IfKnown(version, rightTag, $"{(int)right}") is null =>
            right == OptionRight.Call ? "OCXXXX" : "OPXXXX",
        { SecurityType: SecurityType.FUTURE } when !version.HasFutureType() => FutureCfiCode,
        _ => null,
    };

    /// <summary>Neither, for a maturity that is no date.</summary>
    private static (string? Month, string? Day) MonthAndDay(string? maturity)
    {
        if (maturity is not { Length: 6 or 8 } || FixValues.ParseDate($"{maturity[..6]}01") is null)
            return default;

        return FixValues.ParseDate(maturity) is null ? (maturity, null) : (maturity[..6], maturity[6..]);
    }
}
