using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Outbound;

internal sealed class EarlyReportTests
{
    private const int Orders = 50_000;

    [Test]
    public void The_reports_of_a_vast_command_go_to_the_journal_in_parts_and_can_all_be_resent_after_a_restart()
    {
        var disk = new MemoryDisk();
        var venue = WithRestingOrders(disk);
        var start = venue.Core.Journal.End;

        CancelAll(venue);
        var heldInMemory = venue.Core.Batch.Length;
        venue.Core.Commit();

        Assert.That(heldInMemory, Is.LessThan(5 << 20));
        Assert.That(venue.Core.Journal.End - start, Is.GreaterThan(8 << 20));
        Assert.That(StoredNumbers(venue), Is.EqualTo(Enumerable.Range(1, 2 * Orders)));
        Assert.That(StoredNumbers(new SimulatedVenue(disk)), Is.EqualTo(Enumerable.Range(1, 2 * Orders)));
    }

    [Test]
    public void Reports_written_ahead_of_a_batch_that_a_crash_lost_are_never_sent()
    {
        var disk = new MemoryDisk();
        var crashed = WithRestingOrders(disk);
        var start = crashed.Core.Journal.End;
        CancelAll(crashed);

        var restarted = new SimulatedVenue(disk).Trade(orders: 1);

        Assert.That(crashed.Core.Journal.End, Is.GreaterThan(start));
        Assert.That(restarted.Exchange.Orders.OpenCount, Is.EqualTo(Orders));
        Assert.That(StoredNumbers(restarted), Is.EqualTo(Enumerable.Range(1, Orders + 2)));
    }

    private static SimulatedVenue WithRestingOrders(IDisk disk)
    {
        var venue = new SimulatedVenue(disk);
        for (var i = 1; i <= Orders; i++)
        {
            venue.Core.Submit(
                0, new OrderRequest { ClOrdId = $"o{i}", Symbol = "TEST", Quantity = 1, Price = Price.From(1) });
            if (i % 1000 == 0)
                venue.Core.Commit();
        }

        return venue;
    }

    private static void CancelAll(SimulatedVenue venue) =>
        venue.Core.Execute(
            new CancelOrders($"{SimulatedVenue.Sessions[0].Key}", "Cancelled by the operator, all at once."));

    private static int[] StoredNumbers(SimulatedVenue venue) =>
        [.. venue.Output.Sender.Stored(venue.Output.Sender.Of(0)).Read().Select(report => (int)report.Number)];
}
