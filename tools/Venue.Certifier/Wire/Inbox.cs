using System.Diagnostics;
using System.Threading.Channels;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Wire;

/// <summary>A message from the client, or with none, the end of its connection. The time is a stopwatch's.</summary>
internal sealed record Arrival(RelayedConnection Line, FixMessage? Message, long Time);

/// <summary>
/// What one client sends waits here until a scenario takes it, so that steps and messages meet in one order however
/// fast either side is.
/// </summary>
internal sealed class Inbox(string dropCopyId, Transcript transcript, Action<string> notice)
{
    private const int MostConnections = 32;
    private const int MostWaiting = 1000;

    /// <summary>How long a client that reconnects at once may wait for its old connection to end.</summary>
    private static readonly TimeSpan HandOver = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(10);

    private readonly Channel<Arrival> _arrivals = Channel.CreateBounded<Arrival>(MostWaiting);
    private readonly Dictionary<IncomingConnection, RelayedConnection?> _callers = [];
    private bool _isClosed;

    public Transcript Transcript { get; } = transcript;

    public ChannelReader<Arrival> Arrivals => _arrivals.Reader;

    /// <summary>Takes the connection's messages until it closes.</summary>
    public async Task CarryAsync(IncomingConnection caller)
    {
        lock (_callers)
        {
            if (_isClosed || _callers.Count == MostConnections)
                return;
            _callers.Add(caller, null);
        }

        try
        {
            var role = caller.Logon.CompId == dropCopyId ? SessionRole.DropCopy : SessionRole.Trading;
            var line = new RelayedConnection(caller, role, Transcript);
            if (!await ClaimAsync(caller, line))
            {
                // FIX says to close without a Logout, which would upset the numbers of the client that is logged on.
                notice($"A second connection as {line.Key.CompId} was closed: the session is already logged on.");
                return;
            }

            for (var message = caller.First; ; message = await caller.NextAsync())
            {
                Transcript.Add(role, isFromClient: true, message);
                await _arrivals.Writer.WriteAsync(new Arrival(line, message, Stopwatch.GetTimestamp()));
                if (message is null)
                    return;
            }
        }
        catch (ChannelClosedException)
        {
            // The run is over.
        }
        finally
        {
            lock (_callers)
                _callers.Remove(caller);
        }
    }

    public void Close()
    {
        List<IncomingConnection> callers;
        lock (_callers)
        {
            _isClosed = true;
            callers = [.. _callers.Keys];
        }
        _arrivals.Writer.TryComplete();
        callers.ForEach(caller => caller.Close());
    }

    private async Task<bool> ClaimAsync(IncomingConnection caller, RelayedConnection line)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < HandOver; await Task.Delay(Glance))
        {
            lock (_callers)
            {
                if (_callers.Values.Any(other => other is { HoldsSession: true } && other.Key == line.Key))
                    continue;

                _callers[caller] = line;
                return true;
            }
        }

        return false;
    }
}
