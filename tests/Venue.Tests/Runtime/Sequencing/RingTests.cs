using Venue.Runtime.Sequencing;

namespace Venue.Tests.Runtime.Sequencing;

internal sealed class RingTests
{
    [Test]
    public async Task Whoever_has_the_turn_each_entry_is_handled_once_in_order_and_alone()
    {
        const int Publishers = 4, Each = 3 * Ring.Size;
        var (last, left, inside, faults) = (new long[Publishers], Publishers * Each, 0, 0);
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var ring = new Ring((ref entry, _, _) =>
        {
            if (Interlocked.Increment(ref inside) > 1 || entry.NextInbound != ++last[entry.Trader])
                Interlocked.Increment(ref faults);
            if (--left == 0)
                done.SetResult();
            Interlocked.Decrement(ref inside);
            return true;
        });

        await Task.WhenAll(Enumerable.Range(0, Publishers).Select(trader => Task.Run(() =>
        {
            for (var number = 1; number <= Each; number++)
            {
                while (!ring.TryAdd([new RingEntry { Trader = trader, NextInbound = number }]))
                    Thread.Yield();
                ring.Dispatch(takesTurn: number % 3 > 0);
            }
        })));
        await done.Task.WaitAsync(TimeSpan.FromMinutes(2));
        await ring.CloseAsync();

        Assert.That((faults, left), Is.EqualTo((0, 0)));
    }

    [Test]
    public async Task A_publisher_that_finds_the_ring_idle_handles_its_own_entry()
    {
        Thread handler = null;
        var ring = new Ring((ref _, _, _) => (handler = Thread.CurrentThread) is not null);

        ring.TryAdd([default]);
        ring.Dispatch(takesTurn: true);

        Assert.That(handler, Is.SameAs(Thread.CurrentThread));
        await ring.CloseAsync();
    }
}
