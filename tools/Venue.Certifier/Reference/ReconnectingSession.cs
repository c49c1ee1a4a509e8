using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Reference;

/// <summary>Keeps one of the reference client's sessions logged on, with its numbers, for as long as it runs.</summary>
internal sealed class ReconnectingSession(FixSession session)
{
    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(50);

    public FixSession Session => session;

    /// <summary>Starts both sequences again at the next Logon.</summary>
    public bool ResetsNext { get; set; }

    /// <summary>The HeartBtInt of the next Logon only.</summary>
    public int? NextHeartbeatSeconds { get; set; }

    /// <summary>Hands on each application message, until it is stopped.</summary>
    public async Task RunAsync(Action<FixMessage> received, CancellationToken stop)
    {
        using var owned = session;
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await session.ConnectAsync(ResetsNext, NextHeartbeatSeconds ?? session.Settings.HeartbeatSeconds, stop);
                ResetsNext = false;
                NextHeartbeatSeconds = null;
                while (await session.ReceiveAsync(stop) is { } message)
                {
                    if (!message.IsSessionLevel)
                        received(message);
                }
            }
            catch (Exception error) when (error is ClientException or OperationCanceledException)
            {
                await Task.Delay(Retry, CancellationToken.None);
            }
        }
    }
}
