using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>
/// The stored form of the whole core. Each part's two methods mirror each other field by field, and together they are
/// the stored format: a change to either needs a new version and a way to read the old ones.
/// </summary>
internal static class ExchangeSnapshot
{
    public static void Save(SnapshotWriter snapshot, Exchange exchange)
    {
        var stamps = exchange.Stamps;
        var head = snapshot.Item().Time(stamps.Now).Number(stamps.LastOrderId)
            .Number(stamps.LastExecId).Number(stamps.LastTradeId).Number(stamps.LastBlockId);
        var hasScripts = ScriptSnapshot.IsNeeded(exchange.Scripts);
        if (hasScripts)
            head.Flag(true);
        OperatorRecord.Write(snapshot.Item(), AdoptRules.Of(exchange.Rules));
        SaveMembers(snapshot, exchange.Members);
        snapshot.List(
            exchange.Fixings.Series.SelectMany(series => series.Value,
            (series, day) => new Fixing(series.Key, day.Key, day.Value)),
            (item, fixing) => item.Text(fixing.Series).Date(fixing.Date).Text(fixing.Value?.ToString()));

        var instruments = exchange.Markets.All.Select(market => market.Product.Instrument)
            .OfType<Instrument>()
            .ToList();
        var catalogue = snapshot.Item();
        OperatorRecord.Write(
            catalogue, new ChangeCatalogue(exchange.Markets.Catalogue.Sources, exchange.Markets.AlwaysOpen));
        catalogue.Number(instruments.Count);
        foreach (var instrument in instruments)
            InstrumentSnapshot.Save(snapshot.Item(), instrument);
        foreach (var market in exchange.Markets.All)
            MarketSnapshot.Save(snapshot, market, exchange.Timekeeper.TimersOf(market));

        var books = exchange.Markets.All.SelectMany(market => market.Books)
            .Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        OrderSnapshot.Save(snapshot, exchange, books);
        foreach (var market in exchange.Markets.All)
            TradeSnapshot.Save(snapshot, market, books);
        SwitchSnapshot.Save(snapshot, exchange.Switches);
        StatementSnapshot.Save(snapshot, exchange.Statements.Days);
        if (hasScripts)
            ScriptSnapshot.Save(snapshot, exchange.Scripts);
    }

    public static void Load(SnapshotReader snapshot, Exchange exchange)
    {
        var stamps = exchange.Stamps;
        var members = exchange.Members;
        var item = snapshot.Item();
        stamps.Now = item.Time().GetValueOrDefault();
        stamps.LastOrderId = item.Number();
        stamps.LastExecId = item.Number();
        stamps.LastTradeId = item.Number();
        stamps.LastBlockId = item.Number();
        var hasScripts = item.Remaining > 0 && item.Flag();
        if (snapshot.Version >= 2)
        {
            item = snapshot.Item();
            OperatorRecord.Read(ref item).ApplyTo(exchange);
        }

        LoadMembers(snapshot, members);
        while (snapshot.TryItem(out item))
            exchange.Fixings.Set(new Fixing(item.Text(), item.Date().GetValueOrDefault(), item.Amount()));

        item = snapshot.Item();
        var (sources, alwaysOpen) = (ChangeCatalogue)OperatorRecord.Read(ref item);
        var catalogue = sources.Count == 0 ? Catalogue.Empty : CatalogueReader.Read(sources);
        var products = catalogue.Products.ToList();
        for (var instruments = item.Remaining > 0 ? item.Count() : 0; instruments > 0; instruments--)
            products.Add(InstrumentSnapshot.Load(snapshot.Item()).ToProduct());
        exchange.Markets.Restore(
            catalogue, alwaysOpen, [.. products.Select(product => MarketSnapshot.Load(snapshot, product, exchange))]);

        var books = exchange.Markets.All.SelectMany(market => market.Books).ToArray();
        OrderSnapshot.Load(snapshot, exchange, books);
        foreach (var market in exchange.Markets.All)
            TradeSnapshot.Load(snapshot, market, books, members);
        if (snapshot.Version >= 2)
            SwitchSnapshot.Load(snapshot, exchange.Switches);
        if (snapshot.Version >= 3)
            StatementSnapshot.Load(snapshot, exchange.Statements.Days);
        if (hasScripts)
            ScriptSnapshot.Load(snapshot, exchange);
        exchange.FinishRestoring();
    }

    private static void SaveMembers(SnapshotWriter snapshot, MemberDirectory members)
    {
        Save(snapshot.Item(), members.DefaultLimits);
        snapshot.List(members.Firms, (item, firm) =>
            Save(Save(item.Text(firm.Name).Flag(firm.IsKilled), firm.ConfiguredLimits), firm.OwnLimits));
        snapshot.List(members.Traders, (item, trader) => item.Text(trader.Name).Text(trader.Firm.Name));
    }

    private static void LoadMembers(SnapshotReader snapshot, MemberDirectory members)
    {
        var item = snapshot.Item();
        members.DefaultLimits = Limits(snapshot, ref item);
        while (snapshot.TryItem(out item))
        {
            var firm = members.Firm(item.Text());
            firm.IsKilled = item.Flag();
            firm.ConfiguredLimits = Limits(snapshot, ref item);
            firm.OwnLimits = Limits(snapshot, ref item);
        }

        while (snapshot.TryItem(out item))
            members.Admit(item.Text(), item.Text());
    }

    private static RecordWriter Save(RecordWriter item, RiskLimits limits) => item
        .Amount(limits.MaxOrderQuantity).Amount(limits.MaxOrderNotional)
        .Optional(limits.MaxOpenOrders).Amount(limits.MaxPosition);

    private static RiskLimits Limits(SnapshotReader snapshot, ref RecordReader item) => snapshot.Version >= 2
        ? new(item.Amount(), item.Amount(), item.Optional(), item.Amount())
        : new(item.Optional(), item.Amount(), item.Optional(), item.Optional());
}
