using System.Buffers;
using Serilog;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Connections;

/// <summary>Takes a new connection as far as an authenticated Logon. Until then no session is touched.</summary>
internal sealed class LogonHandler(ConnectionServices services, ClientSocket socket, FrameBuffer frames, ILogger log)
{
    private static readonly TimeSpan DeadlineCheck = TimeSpan.FromMilliseconds(100);

    public (LogonRequest Logon, SessionSettings Settings)? Admit()
    {
        var seconds = services.Settings.Limits.LogonSeconds;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(services.Stopping);
        deadline.CancelAfter(TimeSpan.FromSeconds(seconds));
        try
        {
            if (!TrySecure(deadline.Token) || ReadLogon(deadline.Token) is not { } logon)
                return null;

            try
            {
                if (logon.Problem(services.Settings) is { } problem)
                    throw new RefusedException(problem);

                var session = services.Authenticator
                    .AuthenticateAsync(logon, $"{socket.RemoteAddress.Address}", log, services.Stopping).GetAwaiter().GetResult();
                if (logon.Misnames(session.Dialect.VenueCompId ?? services.Settings.CompId) is { } misnamed)
                    throw new RefusedException(misnamed);

                return QuickFixSessions.FaultIn(logon, session) is { } fault
                    ? throw new RefusedException($"The Logon is not valid. {fault}")
                    : (logon, session);
            }
            catch (RefusedException refusal)
            {
                Refuse(logon, refusal.Message);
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
    public void Refuse(LogonRequest logon, string reason)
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

        services.MessageLog?.Outbound(socket.RemoteAddress.ToString(), logout.WrittenSpan);
        socket.Output.Write(logout.WrittenSpan);
    }

    private bool TrySecure(CancellationToken deadline)
    {
        if (services.Tls is not { } tls || socket.TrySecure(tls, deadline))
            return true;

        log.Warning(
            "Closed a connection that did not finish the TLS handshake; "
            + "check that the client uses TLS, trusts the venue's certificate, and shows its own if client_ca is set");
        return false;
    }

    private bool ReadMore(CancellationToken deadline)
    {
        do
            deadline.ThrowIfCancellationRequested();
        while (!socket.Wait(DeadlineCheck));
        return socket.Read(frames);
    }

    private LogonRequest? ReadLogon(CancellationToken deadline)
    {
        while (ReadMore(deadline))
        {
            switch (frames.Next(out var frame))
            {
                case Framing.Message:
                    services.MessageLog?.Inbound(socket.RemoteAddress.ToString(), frame);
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
