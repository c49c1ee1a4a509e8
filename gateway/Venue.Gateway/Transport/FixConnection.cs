using Microsoft.AspNetCore.Connections;
using Serilog;

namespace Venue.Gateway;

/// <summary>The life of one socket: logon, then reading and timers, then an orderly end.</summary>
internal sealed class FixConnection(FixGateway gateway, ConnectionContext socket)
{
    /// <summary>How long a client that reconnects at once may wait for its old connection to be cleared away.</summary>
    private static readonly TimeSpan HandOver = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(2);

    private readonly Inlet _inlet = new(socket.Transport.Input, gateway.Settings.Limits.MessageBytes);
    private ILogger _log = gateway.Log.ForContext("Source", socket.RemoteEndPoint);

    private Sequencer Ring => gateway.Sequencer;

    public async Task RunAsync()
    {
        try
        {
            var doorman = new Doorman(gateway, socket, _inlet, _log);
            if (await doorman.AdmitAsync() is not var (logon, settings))
                return;

            _log = gateway.Log.ForContext("Source", settings.Key.ToString());
            var envelope = new Envelope(settings.Key.Version.BeginString(), logon.ReturnAddress(gateway.Settings.CompId));
            var link = new Link(
                settings, new Outlet(envelope, gateway.Settings.Limits), socket.RemoteEndPoint?.ToString() ?? "");
            try
            {
                if (await ClaimAsync(link) is { } nextInbound)
                    await ServeAsync(link, logon, nextInbound);
            }
            catch (RefusedException refusal)
            {
                await doorman.RefuseAsync(logon, refusal.Message);
            }
        }
        catch (JournalException damage)
        {
            _log.Error("Could not send to the client: {Reason}", damage.Message);
        }
        catch (Exception error) when (IsDisconnection(error))
        {
            _log.Debug("The connection ended: {Reason}", error.Message);
        }
    }

    private static bool IsDisconnection(Exception error) =>
        error is IOException or OperationCanceledException or VenueStoppedException or ObjectDisposedException;

    private async Task<long?> ClaimAsync(Link link)
    {
        var (nextInbound, holder) = await Claim();
        if (holder is not null && await Task.WhenAny(holder.Released.Task, Task.Delay(HandOver)) == holder.Released.Task)
            (nextInbound, holder) = await Claim();
        if (holder is null)
            return nextInbound;

        // FIX says to close without a Logout, which would upset the numbers of the client that is logged on.
        _log.Warning("Closed a second connection, from {Address}: the session is already logged on", link.RemoteAddress);
        return null;

        Task<(long, Link?)> Claim() => Ring.CallAsync(_ => gateway.Output.Sessions.Claim(link));
    }

    private async Task ServeAsync(Link link, LogonRequest logon, long nextInbound)
    {
        gateway.Recent(link.Settings.Key).Inbound(logon.Message);
        using var aborted = new CancellationTokenSource();
        var writing = WriteAsync(link, aborted.Token);
        try
        {
            using var conversation = new Conversation(gateway, link, _inlet, nextInbound, _log);
            if (await conversation.LogOnAsync(logon))
                await conversation.RunAsync(abort: socket.Abort);
        }
        finally
        {
            try
            {
                await Ring.CallAsync(_ => gateway.Output.Disconnect(link));
                if (await Task.WhenAny(writing, Task.Delay(LastWrites)) != writing)
                    socket.Abort();
            }
            finally
            {
                await aborted.CancelAsync();
                await writing;
                await Ring.CallAsync(_ => gateway.Output.Sessions.Release(link));
                link.Released.SetResult();
            }
        }
    }

    private async Task WriteAsync(Link link, CancellationToken aborted)
    {
        try
        {
            var recent = gateway.Recent(link.Settings.Key);
            await link.Outlet.RunAsync(socket.Transport.Output, Tap, aborted);

            void Tap(ReadOnlyMemory<byte> bytes)
            {
                recent.Outbound(bytes.Span);
                gateway.MessageLog?.Outbound(link.Settings.Key.CompId, bytes.Span);
            }
        }
        catch (Exception error)
        {
            // A resend that cannot be read must end the connection: a gap fill would lose the reports.
            if (!IsDisconnection(error) || error is FileNotFoundException)
                _log.Error("Could not send to the client: {Reason}", error.Message);
            if (!aborted.IsCancellationRequested)
                socket.Abort();
        }
    }
}
