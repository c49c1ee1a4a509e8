using System.Runtime.InteropServices;
using Venue.Engine.Markets;

namespace Venue.Engine.Timetable;

/// <summary>The markets by when each next has something to do, so that those with nothing cost nothing.</summary>
internal sealed class Agenda : IAlarmClock
{
    private readonly Dictionary<Market, MarketTimers> _timers = [];

    /// <summary>An entry whose market has since been given another time is skipped.</summary>
    private readonly PriorityQueue<Market, Instant> _queue = new();

    public Instant NextDue
    {
        get
        {
            while (_queue.TryPeek(out var market, out var due))
            {
                if (_timers.GetValueOrDefault(market)?.NextDue == due)
                    return due;
                _queue.Dequeue();
            }

            return Instant.MaxValue;
        }
    }

    /// <summary>No market, and no order's expiry, is due before this. It is cheap to read for every command.</summary>
    public Instant Alarm { get; set; } = Instant.MaxValue;

    public MarketTimers TimersOf(Market market) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_timers, market, out _) ??= new();

    public void Forget(Market removed) => _timers.Remove(removed);

    public void WakeBy(Market market, Instant time)
    {
        if (time < TimersOf(market).NextDue)
            Set(market, time);
    }

    public void Set(Market market, Instant due)
    {
        Alarm = Instant.Min(Alarm, due);
        if (TimersOf(market).NextDue != due)
            _queue.Enqueue(market, TimersOf(market).NextDue = due);
    }

    /// <summary>Queues the timers that a snapshot has set.</summary>
    public void Rewind() => _queue.EnqueueRange(_timers.Select(entry => (entry.Key, entry.Value.NextDue)));

    /// <summary>In the markets' own order. Each has no timer until it is set again.</summary>
    public List<Market> TakeDue(Instant now)
    {
        List<Market> due = [];
        while (NextDue <= now)
        {
            due.Add(_queue.Dequeue());
            TimersOf(due[^1]).NextDue = Instant.MaxValue;
        }

        due.Sort((left, right) => left.Rank.CompareTo(right.Rank));
        return due;
    }
}
