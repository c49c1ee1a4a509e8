using System.Collections;

namespace Venue.Injector.Scores;

/// <summary>A bit for each of a session's requests, which its reader sets once that order has filled.</summary>
internal sealed class FilledOrders
{
    /// <summary>Bounds the memory, whatever number an acceptor reports.</summary>
    private const int MostRequests = 1 << 29;

    private readonly Lock _lock = new();
    private readonly BitArray _bits = new(0);

    public void Add(long number)
    {
        if (number >= MostRequests)
            return;

        lock (_lock)
        {
            if (number >= _bits.Length)
                _bits.Length = (2 * (int)number) + 1;
            _bits[(int)number] = true;
        }
    }

    public bool Contains(long number)
    {
        lock (_lock)
            return number < _bits.Length && _bits[(int)number];
    }
}
