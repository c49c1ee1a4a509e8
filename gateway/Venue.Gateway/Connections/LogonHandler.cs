using System.Buffers;
using Microsoft.AspNetCore.Connections;
using Serilog;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Connections;

/// <summary>Takes a new connection as far as an authenticated Logon. Until then no session is touched.</summary>
internal sealed class LogonHandler(ConnectionServices services, ConnectionContext socket, SocketReader reader, ILogger log)
{
    private string Address => (socket.RemoteEndPoint as System.Net.IPEndPoint)?.Address.ToString() ?? "";

    public async Task<(LogonRequest Logon, SessionSettings Settings)?> AdmitAsync()
    {
        var seconds = services.Settings.Limits.LogonSeconds;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(services.Stopping);
        deadline.CancelAfter(TimeSpan.FromSeconds(seconds));
        try
        {
            if (await ReadLogonAsync(deadline.Token) is not { } logon)
                return null;

            try
            {
                if (logon.Problem(services.Settings) is { } problem)
                    throw new RefusedException(problem);

                var session = await services.Authenticator.AuthenticateAsync(logon, Address, log, services.Stopping);
                if (logon.Misnames(session.Dialect.VenueCompId ?? services.Settings.CompId) is { } misnamed)
                    throw new RefusedException(misnamed);

                return QuickFixSessions.FaultIn(logon, session) is { } fault
                    ? throw new RefusedException($"The Logon is not valid. {fault}")
                    : (logon, session);
            }
            catch (RefusedException refusal)
            {
                await RefuseAsync(logon, refusal.Message);
                return null;
            }
        }
        catch (OperationCanceledException)
            when (deadline.IsCancellationRequested && !services.Stopping.IsCancellationRequested)
        {
            log.Warning("Closed a connection that did not log on within {Seconds} seconds", seconds);
            return null;
        }
    }

    /// <summary>Says why in a Logout that belongs to no session, and so uses up none of its sequence numbers.</summary>
    public async Task RefuseAsync(LogonRequest logon, string reason)
    {
        log.Warning("Refused a Logon from {CompId}: {Reason}",
            FixText.Printable(logon.CompId[..Math.Min(80, logon.CompId.Length)]), reason);
        if (logon.BeginString is not { } beginString || !SessionKey.IsValidCompId(logon.CompId))
            return;

        // An engine reads a Logout only from the name that it called.
        var isCalled = services.Settings.HasOtherNames && SessionKey.IsValidCompId(logon.VenueCompId);
        var logout = new ArrayBufferWriter<byte>();
        new Envelope(beginString, logon.ReturnAddress(isCalled ? logon.VenueCompId : services.Settings.CompId))
            .Wrap(logout, MsgType.LOGOUT, seqNum: 1, Envelope.Now, new FixWriter().Add(Tags.Text, reason).Written);
        if (logon.Version is { } version && services.History.IfKnown(new SessionKey(logon.CompId, version)) is { } recent)
        {
            recent.Inbound(logon.Message);
            recent.Outbound(logout.WrittenSpan);
        }

        services.MessageLog?.Outbound(socket.RemoteEndPoint?.ToString() ?? "", logout.WrittenSpan);
        await socket.Transport.Output.WriteAsync(logout.WrittenMemory);
    }

    private async Task<LogonRequest?> ReadLogonAsync(CancellationToken deadline)
    {
        while (await reader.FillAsync(deadline))
        {
            switch (reader.Next(out var frame))
            {
                case Framing.Message:
                    services.MessageLog?.Inbound(socket.RemoteEndPoint?.ToString() ?? "", frame);
                    return new LogonRequest(frame.ToArray());
                case Framing.TooLong:
                    log.Warning(
                        "Closed a connection whose first message is over {Bytes} bytes",
                        services.Settings.Limits.MessageBytes);
                    return null;
                case Framing.Garbled:
                    log.Warning(
                        "Closed a connection that did not begin with a FIX message; "
                        + "check its BodyLength(9), port and TLS setting");
                    return null;
            }
        }

        return null;
    }
}
