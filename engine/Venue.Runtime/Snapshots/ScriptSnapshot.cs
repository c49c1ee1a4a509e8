using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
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
            script.Skipped.ForEach(text => item.Text(text));
            script.Runs.ForEach(run => Save(snapshot, orderId, run));
            snapshot.EndList();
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
            };
            while (item.Remaining > 0)
                script.Skipped.Add(item.Text());
            scripts.ByOrderId[exchange.Orders[script.Slot].Id] = script;
            LoadRuns(snapshot, script, scripts);
        }

        scripts.Review();
    }

    private static void Save(SnapshotWriter snapshot, long orderId, Run run)
    {
        var item = snapshot.Item().Number(run.Number).Text(run.Label).Flag(run.TookOrder).Time(run.Due);
        OperatorRecord.Write(item, new GiveSteps(orderId, run.Steps));
        snapshot.List(run.Changes, (item, change) => OrderRecord.Write(item.Flag(change.IsPending), change.Request));
    }

    private static void LoadRuns(SnapshotReader snapshot, OrderScript script, ScriptState scripts)
    {
        while (snapshot.TryItem(out var item))
        {
            var run = new Run(item.Number(), item.Text(), script) { TookOrder = item.Flag() };
            script.Runs.Add(run);
            scripts.SetDue(run, item.Time());
            run.Steps.AddRange(((GiveSteps)OperatorRecord.Read(ref item)).Steps);
            while (snapshot.TryItem(out item))
            {
                var isPending = item.Flag();
                var request = snapshot.Version < 3 ? PositionalOrderRecord.Read(ref item) : OrderRecord.Read(ref item);
                scripts.Open(run, new OpenChange(request) { IsPending = isPending });
            }
        }
    }
}
