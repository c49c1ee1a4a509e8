using System.Buffers;
using Serilog;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;
using Venue.Gateway.Sockets;
using Venue.Gateway.Tolerance;

namespace Venue.Gateway.Connections;

/// <summary>Takes a new connection as far as an authenticated Logon. Until then no session is touched.</summary>
internal sealed class LogonHandler(ConnectionServices services, ClientSocket socket, FrameBuffer frames, ILogger log)
{
    public async Task<(LogonRequest Logon, SessionSettings Settings)?> AdmitAsync()
    {
        var seconds = services.Settings.Limits.LogonSeconds;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(services.Stopping);
        deadline.CancelAfter(TimeSpan.FromSeconds(seconds));
        try
        {
            if (!await TrySecureAsync(deadline.Token) || await ReadLogonAsync(deadline.Token) is not { } logon)
                return null;

            // Checking a Logon may load a dictionary, which must not hold up the loop's other connections.
            await Task.Yield();
            try
            {
                logon = Tidied(logon);
                if (logon.Problem(services.Settings) is { } problem)
                    throw new RefusedException(problem);

                var session = await services.Authenticator
                    .AuthenticateAsync(logon, $"{socket.RemoteAddress.Address}", log, services.Stopping);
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
            NoteClosed($"that did not log on within {seconds} seconds");
            return null;
        }
    }

    /// <summary>Says why in a Logout that belongs to no session, and so uses up none of its sequence numbers.</summary>
    public async Task RefuseAsync(LogonRequest logon, string reason)
    {
        log.Warning("Refused a Logon from {CompId}: {Reason}",
            FixText.Printable(logon.CompId[..Math.Min(80, logon.CompId.Length)]), reason);
        Note(logon, services.Authenticator.Explain(logon, reason));
        if (logon.BeginString is not { } beginString || !SessionKey.IsValidCompId(logon.CompId))
            return;

        // An engine reads a Logout only from the name that it called.
        var isCalled = services.Settings.HasOtherNames && SessionKey.IsValidCompId(logon.VenueCompId);
        var logout = new ArrayBufferWriter<byte>();
        new Envelope(beginString, logon.ReturnAddress(isCalled ? logon.VenueCompId : services.Settings.CompId))
            .Wrap(logout, MsgType.LOGOUT, seqNum: 1, FixTime.Now, new FixWriter().Add(Tags.Text, reason).Written);
        if (logon.Version is { } version
            && services.History.IfKnown(new SessionKey(logon.CompId, version)) is { } recent)
        {
            recent.Inbound(logon.AsSent);
            recent.Outbound(logout.WrittenSpan);
        }

        services.MessageLog?.Outbound(socket.RemoteAddress.ToString(), logout.WrittenSpan);
        await socket.Output.WriteAsync(logout.WrittenMemory);
    }

    /// <summary>Puts a refusal where the console shows it.</summary>
    public void Note(LogonRequest? logon, string reason) =>
        services.History.Refused.Add($"{socket.RemoteAddress.Address}", logon?.AsSent, reason);

    private void NoteClosed(string which)
    {
        log.Warning("Closed a connection {Which:l}", which);
        Note(logon: null, $"Closed a connection {which}.");
    }

    /// <summary>What this did is noted later, when the session itself reads the Logon.</summary>
    private LogonRequest Tidied(LogonRequest logon) =>
        logon.Version is not null && services.Authenticator.Find(logon) is { IsTolerant: true } session
            ? new LogonRequest(Tidier.For(session, services.Settings)!.Tidy(logon.Message).ToArray())
            {
                AsSent = logon.Message
            }
            : logon;

    private async Task<bool> TrySecureAsync(CancellationToken deadline)
    {
        if (services.Tls is not { } tls || await socket.TrySecureAsync(tls, deadline))
            return true;

        NoteClosed(
            "that did not finish the TLS handshake; "
            + "check that the client uses TLS, trusts the venue's certificate, and shows its own if client_ca is set");
        return false;
    }

    private async Task<LogonRequest?> ReadLogonAsync(CancellationToken deadline)
    {
        using var waking = deadline.Register(socket.Wake);
        while (true)
        {
            await socket.InputOr(long.MaxValue);
            deadline.ThrowIfCancellationRequested();
            if (!socket.Read(frames))
                return null;

            switch (frames.Next(out var frame))
            {
                case Framing.Message:
                    services.MessageLog?.Inbound(socket.RemoteAddress.ToString(), frame);
                    return new LogonRequest(frame.ToArray());
                case Framing.TooLong:
                    NoteClosed($"whose first message is over {services.Settings.Limits.MessageBytes} bytes");
                    return null;
                case Framing.Garbled:
                    NoteClosed("that did not begin with a FIX message; check its BodyLength(9), port and TLS setting");
                    return null;
            }
        }
    }
}
