using System.Net.Sockets;
using Serilog;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;
using Venue.Gateway.Sockets;
using Venue.Runtime.Journal;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Connections;

/// <summary>The life of one socket: logon, then reading and timers, then an orderly end.</summary>
internal sealed class ConnectionHandler(ConnectionServices services, ClientSocket socket)
{
    /// <summary>How long a client that reconnects at once may wait for its old connection to be cleared away.</summary>
    private static readonly TimeSpan HandOver = TimeSpan.FromSeconds(1);

    /// <summary>The same, where the client could have a further session instead.</summary>
    private static readonly TimeSpan ShortHandOver = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(2);

    private readonly FrameBuffer _frames = new(services.Settings.Limits.MessageBytes);
    private ILogger _log = services.Log.ForContext("Source", socket.RemoteAddress);

    private Sequencer Ring => services.Sequencer;

    public async Task RunAsync()
    {
        try
        {
            var logons = new LogonHandler(services, socket, _frames, _log);
            if (await logons.AdmitAsync() is not var (logon, settings))
                return;

            if (!logon.HasHeartbeats)
                socket.KeepAlive();

            try
            {
                if (await ClaimAsync(logon, settings) is var (connection, nextInbound))
                    await ServeAsync(connection, logon, nextInbound);
                else
                    logons.Note(logon, "The session is already logged on, so this second connection was closed.");
            }
            catch (RefusedException refusal)
            {
                await logons.RefuseAsync(logon, refusal.Message);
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
        error is IOException or SocketException or OperationCanceledException or VenueStoppedException
            or ObjectDisposedException;

    private static async Task<bool> EndsWithinAsync(Task task, TimeSpan time)
    {
        await task.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }

    /// <summary>Null if the session is logged on already.</summary>
    private async Task<(ClientConnection, long NextInbound)?> ClaimAsync(LogonRequest logon, SessionSettings settings)
    {
        var further = settings.IsTolerant
            ? await Ring.CallAsync(_ => services.Sessions.Further(settings, logon.Address))
            : null;
        var connection = Connect(logon, further ?? settings);
        var (nextInbound, holder) = await TryClaimAsync();
        var isOther = settings.IsTolerant && holder?.Address != logon.Address;
        if (holder is not null && await EndsWithinAsync(holder.Released.Task, isOther ? ShortHandOver : HandOver))
            (nextInbound, holder) = await TryClaimAsync();
        if (holder is not null && isOther)
        {
            connection = Connect(logon, settings with { Key = settings.Key.At(logon.Address) });
            (nextInbound, holder) = await TryClaimAsync();
            services.Sessions.Notes.Add(
                connection.Settings.Key,
                "Logon: its SenderCompID(49) was logged on already, so it has a session of its own.");
        }

        if (holder is null)
            return (connection, nextInbound);

        // FIX says to close without a Logout, which would upset the numbers of the client that is logged on.
        _log.Warning(
            "Closed a second connection, from {Address}: the session is already logged on", connection.RemoteAddress);
        return null;

        Task<(long, ClientConnection?)> TryClaimAsync() => Ring.CallAsync(_ => services.Sessions.Claim(connection));
    }

    private ClientConnection Connect(LogonRequest logon, SessionSettings settings)
    {
        _log = services.Log.ForContext("Source", settings.Key.ToString());
        var version = settings.Key.Version;
        var envelope = new Envelope(
            version.BeginString(), logon.ReturnAddress(logon.VenueCompId),
            Additions.Of(settings.Dialect, version));
        var writer = new SocketWriter(envelope, services.Settings.Limits, services.Outbound);
        return new ClientConnection(settings, writer, socket.RemoteAddress.ToString()) { Address = logon.Address };
    }

    private async Task ServeAsync(ClientConnection connection, LogonRequest logon, long nextInbound)
    {
        services.History.Of(connection.Settings.Key).Inbound(logon.AsSent);
        using var aborted = new CancellationTokenSource();
        var timer = new SessionTimer(socket);
        var writing = WriteAsync(connection, timer, aborted.Token);
        try
        {
            using var receiver = new MessageReceiver(services, connection, socket, _frames, timer, nextInbound, _log);
            if (await receiver.LogOnAsync(logon))
                await receiver.RunAsync();
        }
        finally
        {
            try
            {
                await Ring.CallAsync(_ => services.Sessions.Detach(connection));
                if (!await EndsWithinAsync(writing, LastWrites))
                    socket.Abort();
            }
            finally
            {
                await aborted.CancelAsync();
                await writing;
                await Ring.CallAsync(_ => services.Sessions.Release(connection));
                connection.Released.SetResult();
            }
        }
    }

    private async Task WriteAsync(ClientConnection connection, SessionTimer timer, CancellationToken aborted)
    {
        try
        {
            var recent = services.History.Of(connection.Settings.Key);
            await connection.Writer.RunAsync(socket.Output, Tap, aborted);

            // An abort would reset the connection, and the client could lose what came before.
            if (connection.IsCut)
                socket.Wake();

            void Tap(ReadOnlyMemory<byte> bytes)
            {
                timer.OnWrite();
                recent.Outbound(bytes.Span);
                services.MessageLog?.Outbound(connection.Settings.Key.CompId, bytes.Span);
                services.Watcher?.OnSent(connection.Settings.Key.CompId, bytes.Span);
            }
        }
        catch (IOException gone) when (gone.InnerException is SocketException)
        {
            // The reader finds the end too, once it has taken the orders that came before it.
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
