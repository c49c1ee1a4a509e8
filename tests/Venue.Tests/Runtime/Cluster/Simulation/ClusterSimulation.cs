using Venue.Engine.Tests.Support;
using Venue.Runtime.Cluster;
using Venue.Runtime.Records;

namespace Venue.Tests.Runtime.Cluster.Simulation;

/// <summary>
/// Two or three nodes on a model stream, the mishaps that befall them, and what must hold throughout.
/// </summary>
internal sealed class ClusterSimulation
{
    public const int Lease = 1500;

    public static readonly ClusterSettings Settings = new([], "MODEL")
    {
        Lease = TimeSpan.FromMilliseconds(Lease),
        Poll = TimeSpan.FromMilliseconds(Lease / 5),
    };

    private readonly Random _random;
    private readonly HashSet<int> _stored = [];
    private readonly List<(int Entries, VirtualProcess Process)> _sleepers = [];
    private int _tokens;

    public ClusterSimulation(int seed, bool checksRuns = true)
    {
        _random = new Random(seed);
        Stream = new ModelStream(Time, _random) { ChecksRuns = checksRuns, Storing = OnStoring };
        Nodes = [.. Enumerable.Range(0, _random.Next(2, 4)).Select(_ => new ModelNode(this, _random))];
        Array.ForEach(Nodes, node => node.Start());
    }

    public VirtualTime Time { get; } = new();

    public ModelStream Stream { get; }

    public ModelNode[] Nodes { get; }

    public bool IsTrading { get; set; } = true;

    public bool TakesSnapshots { get; set; } = true;

    public List<ModelOrder> Acknowledged { get; } = [];

    public List<string> Faults { get; } = [];

    public ModelNode? Leader => Nodes.FirstOrDefault(node => node.Leads);

    public int NextToken() => ++_tokens;

    public void Require(bool holds, string fault)
    {
        if (!holds)
            Faults.Add(fault);
    }

    public void Acknowledge(ModelOrder order)
    {
        Require(_stored.Contains(order.Token), $"{order} was acknowledged, but never stored.");
        Acknowledged.Add(order);
    }

    /// <summary>A stormy stretch, and then calm, after which the venue must trade or have said why it cannot.</summary>
    public void Run()
    {
        Stream.MishapPercent = _random.Pick(0, 2, 10);
        var losesBatches = _random.Chance(35);
        for (var mishaps = _random.Next(3, 10); mishaps > 0; mishaps--)
        {
            Time.Run(_random.Next(2 * Lease));
            Strike(_random.Chance(60) ? Leader ?? Nodes[0] : _random.Pick(Nodes), losesBatches);
        }

        Time.Run(_random.Next(2 * Lease));
        Settle();
    }

    /// <summary>The orders of the whole batches that the stream has stored and not lost.</summary>
    public List<ModelOrder> Ledger()
    {
        List<ModelOrder> orders = [];
        var first = default(StreamEntry);
        foreach (var (_, entry) in Stream.History)
        {
            first = entry is { Kind: EntryKind.Batch, Offset: 0 } ? entry : first;
            if (entry.EndsBatch)
                orders.Add(OrderIn(first));
        }

        return orders;
    }

    private static ModelOrder OrderIn(StreamEntry firstPart)
    {
        var record = new RecordReader(firstPart.Bytes.AsSpan(1 + sizeof(int)));
        return ModelOrder.Read(ref record);
    }

    private void Strike(ModelNode node, bool losesBatches)
    {
        switch (_random.Next(12))
        {
            case 0:
                node.Kill();
                break;
            case 1:
                node.Stop();
                break;
            case 2:
                node.PlanCrash(losesPower: _random.Chance(50));
                break;
            case 3:
                Pause(node.Process);
                break;
            case 4:
                node.LoseFolder();
                break;
            case 5:
                IsTrading = !IsTrading;
                break;
            case 6:
                (Stream.IsDown, Stream.IsFull) = _random.Pick((true, false), (false, true));
                Time.After(_random.Next(2 * Lease), () => (Stream.IsDown, Stream.IsFull) = (false, false));
                break;
            case 7 when losesBatches && _random.Chance(30):
                Stream.Purge(keep: _random.Next(4));
                break;
            case 7 or 8:
                LoseTail(losesBatches);
                break;
            default:
                // The node sleeps through the loss, and so comes back to a stream that has grown again.
                Pause(node.Process);
                LoseTail(losesBatches);
                break;
        }

        Time.After(_random.Next(2 * Lease), () => Array.ForEach(Nodes, each => each.Start()));
    }

    private void LoseTail(bool losesBatches)
    {
        var sinceBatch = Stream.History.Reverse().TakeWhile(stored => !stored.Entry.EndsBatch).Count();
        Stream.LoseTail(Math.Min(_random.Next(1, 8), losesBatches ? int.MaxValue : sinceBatch));
    }

    /// <summary>It wakes after a while, or as the stream regains about the length that it has now.</summary>
    private void Pause(VirtualProcess process)
    {
        process.IsPaused = true;
        _sleepers.Add((Stream.History.Count + _random.Next(-1, 3), process));
        Time.After(_random.Next(4 * Lease), process.Resume);
    }

    /// <summary>One writer at a time: whoever adds to the journal knows all of it, and has not been deposed.</summary>
    private void OnStoring(StreamEntry entry)
    {
        foreach (var (_, process) in _sleepers.Where(sleeper => sleeper.Entries == Stream.History.Count + 1))
            process.Resume();
        if (!entry.ContinuesRun)
            return;

        var deposer = Stream.History.LastOrDefault(stored => stored.Entry.Kind == EntryKind.Claim).Entry;
        Require(deposer?.Run == entry.Run, $"Two writers: a {entry.Kind} was stored after another node's claim.");
        if (entry is not { Kind: EntryKind.Batch, Offset: 0 })
            return;

        var (order, last) = (OrderIn(entry), Ledger().LastOrDefault());
        Require(
            order.Id == last.Id + 1 && order.Follows == last.Token,
            $"An id was reused or skipped: {order} follows {last}.");
        Require(
            !Stream.History.Any(stored => stored.Entry.Kind == EntryKind.Loss),
            $"{order} was taken after a loss was known.");
        _stored.Add(order.Token);
    }

    private void Settle()
    {
        (Stream.MishapPercent, IsTrading, TakesSnapshots) = (0, true, false);
        Array.ForEach(Nodes, node => node.Spare());
        Time.Run(4 * Lease);
        var before = Acknowledged.Count;
        for (var leases = 0; leases < 20 && Acknowledged.Count < before + 2; leases++)
        {
            foreach (var node in Nodes.Where(node => node.Refusal is null))
                node.Start();
            Time.Run(Lease);
        }

        IsTrading = false;
        Time.Run(Lease);
        var (ledger, leaders) = (Ledger(), Nodes.Where(node => node.Leads).ToList());
        Require(leaders.Count <= 1, "Two nodes lead in the end.");
        if (leaders is [var leader])
        {
            Require(Acknowledged.Count > before, "The leader takes no orders.");
            Require(leader.Orders.SequenceEqual(ledger), "The leader's orders are not the stream's.");
        }
        else
        {
            Require(
                Nodes.All(node => (node.Refusal ?? node.Status.Awaited) is not null),
                "No node leads, and one does not say why.");
        }

        if (Stream.HasLostBatches)
            return;

        Require(
            leaders.Count == 1,
            $"No node leads, though no batch was lost: {Nodes[0].Refusal ?? Nodes[0].Status.Awaited}");
        Require(Nodes.All(node => node.Refusal is null), "A node stopped, though no batch was lost.");
        Require(Acknowledged.All(ledger.Contains), "An acknowledged order is gone.");
        Require(
            Acknowledged.DistinctBy(order => order.Id).Count() == Acknowledged.Count, "An id was acknowledged twice.");
    }
}
