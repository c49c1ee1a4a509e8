using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Runtime.Journal;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Checkpoints;

/// <summary>
/// Days of trading on a disk that keeps failing, with clients that come, go and reset their sequences.
/// </summary>
internal sealed class CrashSimulation(int seed)
{
    private static readonly JournalOptions Small = new() { SegmentBytes = 4096, ResendBytes = 8192 };

    private readonly Random _random = new(seed);
    private readonly MarketFlow _flow = new(seed);

    public SimulatedDisk Disk { get; } = new(seed);

    public SimulatedClient[] Clients { get; } = [new(0), new(1), new(2)];

    public SimulatedVenue Venue { get; private set; }

    public int Crashes { get; private set; }

    public void Run(int steps)
    {
        using var thread = new OneThread();
        for (var step = 0; step < steps; step++)
        {
            if (step % 25 == 0)
                Disk.Plan(_random.Pick(Enum.GetValues<Mishap>()), after: _random.Next(step == 0 ? 10 : 30));
            Survive(Step);
        }

        Disk.Plan(Mishap.Kill, after: int.MaxValue);
        Survive(() =>
        {
            foreach (var client in Clients.Where(client => !client.IsLoggedOn))
                client.LogOn(Venue);
            Venue.Core.Commit();
            Array.ForEach(Clients, client => client.Read());
        });
    }

    private void Survive(Action action)
    {
        try
        {
            Venue ??= new SimulatedVenue(Disk, Small);
            foreach (var client in Clients.Where(client => client is { WasCutOff: true, IsLoggedOn: false }))
                client.LogOn(Venue);
            action();
        }
        catch (Exception error) when (error is CrashException or IOException and not FileNotFoundException)
        {
            Array.ForEach(Clients, client => client.CutOff(losesBytes: _random.Chance(50)));
            Disk.Recover();
            (Venue, Crashes) = (null, Crashes + 1);
            if (_random.Chance(30))
                Disk.Plan(Mishap.PowerLoss, after: _random.Next(8));
        }
    }

    private void Step()
    {
        // Trades that no order stands behind are left out, so that each ExecID belongs to exactly one report.
        var step = _flow.Next(Venue.Exchange);
        var isOffBook = step.Command is ReportBlock or AnswerBlock or SwitchLiquidity;
        Venue.Apply(step with { Order = null, Command = isOffBook ? null : step.Command });
        var client = Clients[step.Trader];
        if (!client.IsLoggedOn && _random.Chance(15))
            client.LogOn(Venue, reset: _random.Chance(50));
        if (client.IsLoggedOn && step.Order is { } order)
            client.Send(order);

        if (_random.Chance(50))
            Venue.Core.Commit();
        if (_random.Chance(40))
            _random.Pick(Clients).Tick();
        if (_random.Chance(30))
            _random.Pick(Clients).Read();
        if (client.IsLoggedOn && _random.Chance(3))
            client.LogOut();
        if (_random.Chance(5))
        {
            // Retention's condition: a client is never further behind its socket than can be resent.
            Venue.Core.Commit();
            Array.ForEach(Clients, each => each.Read());
            if (_random.Chance(50))
                Venue.Snapshot();
            else
                Venue.BeginSnapshot()?.Invoke();
        }
    }
}
