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
internal sealed class Inbox(string dropCopyId, Transcript transcript)
{
    private const int MostConnections = 32;
    private const int MostWaiting = 1000;

    private readonly Channel<Arrival> _arrivals = Channel.CreateBounded<Arrival>(MostWaiting);
    private readonly HashSet<IncomingConnection> _callers = [];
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
            _callers.Add(caller);
        }

        try
        {
            var role = caller.Logon.CompId == dropCopyId ? SessionRole.DropCopy : SessionRole.Trading;
            var line = new RelayedConnection(caller, role, Transcript);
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
            callers = [.. _callers];
        }
        _arrivals.Writer.TryComplete();
        callers.ForEach(caller => caller.Close());
    }
}
