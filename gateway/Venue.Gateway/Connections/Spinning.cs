using System.Diagnostics;

namespace Venue.Gateway.Connections;

/// <summary>Lets some of a venue's connections poll their sockets without sleeping, which saves the time to wake up.</summary>
internal sealed class Spinning(int mostThreads)
{
    private int _threads;

    /// <summary>Half the cores are left to the ring, and to whatever else the machine runs.</summary>
    public static Spinning For(bool isLowLatency) => new(isLowLatency ? Math.Max(1, Environment.ProcessorCount / 2) : 0);

    public bool Wait(ClientSocket socket, TimeSpan time)
    {
        if (mostThreads == 0)
            return socket.Wait(time);

        if (Interlocked.Increment(ref _threads) > mostThreads)
        {
            Interlocked.Decrement(ref _threads);
            return socket.Wait(time);
        }

        try
        {
            for (var began = Stopwatch.GetTimestamp(); !socket.Wait(TimeSpan.Zero); Thread.Yield())
            {
                if (Stopwatch.GetElapsedTime(began) >= time)
                    return false;
            }

            return true;
        }
        finally
        {
            Interlocked.Decrement(ref _threads);
        }
    }
}
