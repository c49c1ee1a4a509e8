using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>
/// The stored form of the rules for scripted answers, their counts, and each order's steps still to come.
/// </summary>
internal static class ScriptSnapshot
{
    public static bool IsNeeded(ScriptState scripts) =>
        scripts.IsActive || scripts.LastRun > 0 || scripts.Rules.Configured.Length > 0;

    public static void Save(SnapshotWriter snapshot, ScriptState scripts)
    {
        var head = snapshot.Item().Number(scripts.LastRun);
        OperatorRecord.Write(
            head, new SetAnswerRules([.. scripts.Rules.All.Select(tally => tally.Rule)], scripts.Rules.Configured));
        scripts.Rules.All.ForEach(tally => head.Number(tally.Hits).Number(tally.Draws));
        snapshot.List(scripts.Quotes.All, (item, quote) => Save(item, quote));
        snapshot.List(scripts.SentFields.OrderBy(entry => entry.Key), (item, entry) =>
            item.Number(entry.Key).Bytes(entry.Value.Bytes));
        foreach (var (orderId, script) in scripts.ByOrderId.OrderBy(entry => entry.Key))
        {
            var item = snapshot.Item()
                .Slot(script.Slot)
                .Optional((long?)script.Standing)
                .Text(script.WorkedAs)
                .Text(script.UnsupportedTerm?.Text);
            if (script.UnsupportedTerm is { } unsupported)
                item.Number((long)unsupported.Reason);
            item.Flag(script.MayGoToHouse);
            script.Skipped.ForEach(text => item.Text(text));
            script.Runs.ForEach(run => Save(snapshot, orderId, run));
            snapshot.EndList();
        }

        snapshot.EndList();
        foreach (var run in scripts.WithoutOrder.OrderBy(run => run.Number))
        {
            snapshot.Item().Number(run.Subject.Trader.Id).Text(run.Subject.Book?.Symbol);
            Save(snapshot, orderId: 0, run);
        }

        snapshot.EndList();
    }

    public static void Load(SnapshotReader snapshot, Exchange exchange)
    {
        var scripts = exchange.Scripts;
        var item = snapshot.Item();
        scripts.LastRun = item.Number();
        OperatorRecord.Read(ref item).ApplyTo(exchange);
        foreach (var tally in scripts.Rules.All)
        {
            tally.Hits = item.Number();
            tally.Draws = item.Number();
        }

        while (snapshot.Version >= 3 && snapshot.TryItem(out item))
            scripts.Quotes.Add(LoadQuote(ref item, exchange));
        while (snapshot.TryItem(out item))
            scripts.SentFields[item.Number()] = item.Fields();
        while (snapshot.TryItem(out item))
        {
            var script = new OrderScript(item.Slot())
            {
                Standing = (OrderStatus?)item.Optional(),
                WorkedAs = item.OptionalText(),
                UnsupportedTerm = item.OptionalText() is { } text
                    ? new Rejection((RejectReason)item.Number(), text)
                    : null,
                MayGoToHouse = snapshot.Version >= 3 && item.Flag(),
            };
            while (item.Remaining > 0)
                script.Skipped.Add(item.Text());
            scripts.ByOrderId[exchange.Orders[script.Slot].Id] = script;
            while (snapshot.TryItem(out item))
                LoadRun(snapshot, item, script, scripts.SubjectOf(script, request: default), scripts);
        }

        while (snapshot.Version >= 3 && snapshot.TryItem(out item))
        {
            var trader = exchange.Members.Traders[item.Count()];
            var book = item.OptionalText() is { } symbol ? exchange.Markets.Find(symbol) : null;
            LoadRun(snapshot, snapshot.Item(), script: null, new Subject(trader, default, book), scripts);
        }

        scripts.Review();
    }

    private static void Save(SnapshotWriter snapshot, long orderId, Run run)
    {
        var item = snapshot.Item().Number(run.Number).Text(run.Label).Flag(run.TookOrder).Time(run.Due);
        OperatorRecord.Write(item, new GiveSteps(orderId, run.Steps));
        item.Bytes(run.Subject.Request.Bytes).Text(run.Subject.Quote?.Id.ToString());
        snapshot.List(run.Changes, (item, change) => OrderRecord.Write(item.Flag(change.IsPending), change.Request));
    }

    private static void LoadRun(
        SnapshotReader snapshot, RecordReader item, OrderScript? script, Subject subject, ScriptState scripts)
    {
        var run = new Run(item.Number(), item.Text(), script, subject) { TookOrder = item.Flag() };
        scripts.SetDue(run, item.Time());
        scripts.Add(run, ((GiveSteps)OperatorRecord.Read(ref item)).Steps);
        if (snapshot.Version >= 3)
            run.Subject = subject with
            {
                Request = item.Fields(),
                Quote = scripts.Quotes.Find(subject.Trader, item.OptionalText()),
            };
        if (run is { Due: null, Steps: [{ Kind: StepKind.Repeat }] })
            scripts.AtRepeat.Add(run);

        while (snapshot.TryItem(out item))
        {
            var isPending = item.Flag();
            var request = snapshot.Version < 3 ? PositionalOrderRecord.Read(ref item) : OrderRecord.Read(ref item);
            scripts.Open(run, new OpenChange(request) { IsPending = isPending });
        }
    }

    private static void Save(RecordWriter item, FirmQuote quote) => item
        .Number(quote.Id).Number(quote.Trader.Id).Text(quote.Symbol)
        .Number(quote.Bid.Units).Number(quote.Offer.Units).Time(quote.Expires)
        .Text($"{quote.Size}").Flag(quote.IsTaken);

    private static FirmQuote LoadQuote(ref RecordReader item, Exchange exchange)
    {
        var id = item.Number();
        var trader = exchange.Members.Traders[item.Count()];
        var symbol = item.Text();
        return new FirmQuote(id, trader, symbol, new Price(item.Number()), new Price(item.Number()), item.Time()!.Value)
        {
            Size = ValuePattern.Number(item.Text()) ?? 0,
            IsTaken = item.Flag(),
        };
    }
}
