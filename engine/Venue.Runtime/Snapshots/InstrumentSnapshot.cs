using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>The stored form of an instrument that is listed beside the catalogue.</summary>
internal static class InstrumentSnapshot
{
    public static void Save(RecordWriter item, Instrument instrument)
    {
        item.Text(instrument.Symbol)
            .Text($"{instrument.Tick}")
            .Text($"{instrument.QuantityStep}")
            .Text($"{instrument.MaxQuantity}")
            .Text(instrument.Name).Text(instrument.Currency).Text(instrument.Multiplier?.ToString())
            .Text(instrument.StartPrice?.ToString()).Flag(instrument.IsOnDemand).Number(instrument.Aliases.Count);
        foreach (var alias in instrument.Aliases)
            item.Text(alias);
        item.Number(instrument.SecurityIds.Count);
        foreach (var (source, id) in instrument.SecurityIds)
            item.Text(source).Text(id);

        var fields = new TaggedFields(item);
        Optional(ref fields, instrument);
    }

    public static Instrument Load(RecordReader item)
    {
        var instrument = new Instrument(
            item.Text(), decimal.Parse(item.Text()), decimal.Parse(item.Text()), decimal.Parse(item.Text()))
        {
            Name = item.OptionalText(),
            Currency = item.OptionalText(),
            Multiplier = item.OptionalText() is { } multiplier ? decimal.Parse(multiplier) : null,
            StartPrice = item.OptionalText() is { } price ? decimal.Parse(price) : null,
            IsOnDemand = item.Flag(),
        };
        var aliases = new string[item.Count()];
        for (var i = 0; i < aliases.Length; i++)
            aliases[i] = item.Text();
        var ids = new SecurityId[item.Count()];
        for (var i = 0; i < ids.Length; i++)
            ids[i] = new SecurityId(item.Text(), item.Text());

        var fields = new TaggedFields(item);
        instrument = Optional(ref fields, instrument with { Aliases = aliases, SecurityIds = ids });
        fields.Finish();
        return instrument;
    }

    private static Instrument Optional(ref TaggedFields fields, Instrument instrument) => instrument with
    {
        Root = fields.Text(1, instrument.Root),
        Maturity = fields.Text(2, instrument.Maturity),
        Traits = OrderRecord.Traits(ref fields, 3, instrument.Traits),
        Legs = fields.Groups(4, instrument.Legs, Leg),
        FirstListing = fields.Text(5, instrument.FirstListing),
    };

    private static SpreadLeg Leg(ref TaggedFields fields, in SpreadLeg? leg) => new(
        fields.Text(1, leg?.Symbol) ?? "",
        fields.Text(2, leg?.Maturity),
        OrderRecord.Traits(ref fields, 3, leg?.Traits),
        (Side?)fields.Number(4, (long?)leg?.Side),
        fields.Amount(5, leg?.Ratio ?? 0));
}
