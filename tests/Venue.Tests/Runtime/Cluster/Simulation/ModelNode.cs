using Serilog.Core;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Cluster;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Records;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Cluster.Simulation;

/// <summary>The production cluster node, in a virtual process that takes orders whenever it leads.</summary>
internal sealed class ModelNode(ClusterSimulation cluster, Random random)
{
    private static readonly JournalOptions Small = new() { SegmentBytes = 256 };

    private readonly RecordWriter _batch = new();
    private ModelFolder _folder = new(random);
    private bool _isStopping;

    /// <summary>The last order that this node acknowledged, while its folder must still have it.</summary>
    private (ModelOrder Order, int Replacements)? _promised;

    public VirtualProcess Process { get; private set; } = new(cluster.Time) { IsDead = true };

    public ClusterStatus Status { get; private set; } = new();

    /// <summary>What it holds, if it has led.</summary>
    public List<ModelOrder> Orders { get; private set; } = [];

    /// <summary>What it said when it last refused to go on.</summary>
    public string? Refusal { get; private set; }

    public bool Leads => Status.IsPrimary && !Process.IsDead;

    public void Start()
    {
        if (!Process.IsDead)
            return;

        _folder.Disk.Recover();
        (Process, Refusal, _isStopping) = (new VirtualProcess(cluster.Time), null, false);
        Process.Post(_ => _ = LiveAsync(Process), null);
    }

    public void Kill() => Process.IsDead = true;

    /// <summary>A primary stops cleanly.</summary>
    public void Stop() => _isStopping = true;

    public void LoseFolder()
    {
        Kill();
        (_folder, _promised) = (new ModelFolder(random), null);
    }

    /// <summary>Dies in the midst of one of its next writes to disk.</summary>
    public void PlanCrash(bool losesPower)
    {
        _folder.Disk.Plan(losesPower ? Mishap.PowerLoss : Mishap.Kill, after: random.Next(12));
        _folder.MayLosePower |= losesPower;
    }

    public void Spare() => _folder.Disk.Plan(Mishap.Kill, after: int.MaxValue);

    private async Task LiveAsync(VirtualProcess process)
    {
        try
        {
            while (!_isStopping)
                await ServeAsync();
        }
        catch (Exception error) when (error is JournalException or RefusedException)
        {
            Refusal = error.Message;
        }
        catch (Exception error) when (error is CrashException || (error is IOException && _isStopping))
        {
            // The process is gone, and is started again like any other.
        }
        catch (Exception error)
        {
            cluster.Faults.Add($"A node failed: {error}");
        }

        process.IsDead = true;
    }

    private async Task ServeAsync()
    {
        var stream = new JournalStream(
            cluster.Stream, ClusterSimulation.Settings, Status = new(), cluster.Time, Logger.None);
        var node = new ClusterNode(stream, _folder, Small, Logger.None);
        var open = await node.LeadAsync(_ => new OrderList(), CancellationToken.None);
        Orders = ((OrderList)open.Core.Output).Orders;
        if (_promised is var (order, replacements) && replacements == _folder.Replacements && !_folder.MayLosePower)
            cluster.Require(
                Orders.Contains(order), $"A node went on from less than it had acknowledged: {order} is gone.");

        await TradeAsync(node.Journal, open);
        await node.DisposeAsync();
    }

    private async Task TradeAsync(ReplicatedJournal journal, OpenJournal open)
    {
        // The venue publishes a snapshot on another thread; here that is a task beside the orders.
        var publishing = Task.CompletedTask;
        open.Snapshots.Kept = checkpoint => publishing = journal.PublishAsync(checkpoint);
        try
        {
            while (!_isStopping)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(random.Next(1, 500)), cluster.Time);
                if (journal.Lost.IsCompleted)
                    throw await journal.Lost;
                if (cluster.IsTrading)
                    await TakeOrderAsync(journal, open.Core);
                if (cluster.TakesSnapshots && publishing.IsCompleted && random.Chance(8))
                {
                    await publishing;
                    open.Snapshots.Write()?.Invoke();
                }
            }
        }
        catch (FencedException)
        {
            // It starts again as a standby.
        }

        await publishing;
    }

    private async Task TakeOrderAsync(ReplicatedJournal journal, JournaledExchange core)
    {
        var order = new ModelOrder(Orders.Count + 1, cluster.NextToken(), Orders.LastOrDefault().Token);
        _batch.Clear();

        // Batches of few sizes often end at the same position in two histories. The larger needs three entries.
        order.Write(_batch.Begin(RecordKind.Report)).Bytes(new byte[random.Chance(20) ? 80 : 0]).End();
        var batch = new JournalBatch(journal.End, _batch.Written.ToArray());
        await journal.AppendAsync(batch.Records.ToArray());
        core.Follow(batch);
        _promised = (order, _folder.Replacements);
        cluster.Acknowledge(order);
    }
}
