using System.Buffers;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Venue.FixSpec;
using Venue.FixSpec.Wire;

namespace Venue.Client;

/// <summary>
/// A small initiator for the venue's own tools. It starts a new sequence at each Logon and keeps the session alive
/// while it is being read. One task may send while another receives.
/// </summary>
internal sealed class FixClient : IAsyncDisposable
{
    private const int MostMessageBytes = 64 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Stream _stream;
    private readonly SemaphoreSlim _sending = new(1);
    private readonly FixWriter _header = new();
    private readonly ArrayBufferWriter<byte> _outbound = new();
    private byte[] _inbound = new byte[1 << 16];
    private int _start;
    private int _end;
    private long _nextSeqNum = 1;

    private FixClient(ClientSettings settings, Stream stream)
    {
        Settings = settings;
        _stream = stream;
    }

    public ClientSettings Settings { get; }

    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    /// <exception cref="ClientException">There is no listener, or it does not accept the Logon in time.</exception>
    public static async Task<FixClient> LogOnAsync(ClientSettings settings, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Patience);
        FixClient? client = null;
        try
        {
            client = new FixClient(settings, await ConnectAsync(settings, deadline.Token));
            await client.SendAsync(MsgType.LOGON, Logon(settings), deadline.Token);
            var answer = await client.ReceiveAsync(deadline.Token);
            return answer?.Type == MsgType.LOGON ? client : throw new ClientException(answer is null
                ? $"{settings.Host}:{settings.Port} closed the connection at the Logon; {settings.Sender} may be "
                    + "unknown there or logged on already, so try another --sender, "
                    + "or the port may need --tls or --tls-cert."
                : $"The Logon was refused: {FixText.Printable(answer[Tags.Text] ?? "no reason was given.")}");
        }
        catch (Exception error)
        {
            if (client is not null)
                await client.DisposeAsync();
            if (error is OperationCanceledException && !cancel.IsCancellationRequested)
                throw new ClientException(
                    $"{settings.Host}:{settings.Port} did not answer the Logon within {Patience.TotalSeconds} seconds.");
            throw;
        }
    }

    public static async Task<Stream> ConnectAsync(ClientSettings settings, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            var plain = await OpenAsync();
            if (settings.Tls is null)
                return plain;

            var secure = new SslStream(plain);
            await secure.AuthenticateAsClientAsync(settings.Tls, cancel);
            return secure;
        }
        catch (Exception error)
            when (error is SocketException or IOException or AuthenticationException or ArgumentException)
        {
            socket.Dispose();
            throw new ClientException(
                $"Cannot connect to {settings.Host}:{settings.Port} ({error.Message}); "
                + "start the venue, or check --host, --port and --tls.");
        }
        catch (OperationCanceledException)
        {
            socket.Dispose();
            throw;
        }

        async Task<NetworkStream> OpenAsync()
        {
            if (settings.IsBlocking)
                return await BlockingStream.ConnectAsync(socket, settings.Host, settings.Port, cancel);

            await socket.ConnectAsync(settings.Host, settings.Port, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
    }

    public static FixWriter Logon(ClientSettings settings)
    {
        var body = new FixWriter()
            .Add(Tags.EncryptMethod, 0).Add(Tags.HeartBtInt, settings.HeartbeatSeconds).Add(Tags.ResetSeqNumFlag, true);
        if (settings.Password is { } text && System.Text.Encoding.UTF8.GetBytes(text) is var password)
        {
            _ = !settings.Version.Has(FixFeature.Password)
                ? body.Add(Tags.RawDataLength, password.Length).Add(Tags.RawData, password)
                : body.Add(Tags.Username, settings.Sender).Add(Tags.Password, password);
        }

        return UserField.Merged(body.Add(Tags.DefaultApplVerID, settings.Version.ApplVerId()).Written, settings.LogonFields);
    }

    public async Task SendAsync(string type, FixWriter body, CancellationToken cancel)
    {
        await _sending.WaitAsync(cancel);
        try
        {
            _header.Clear().Add(Tags.MsgType, type).Add(Tags.MsgSeqNum, _nextSeqNum++)
                .Add(Tags.SenderCompID, Settings.Sender).Add(Tags.TargetCompID, Settings.Target)
                .AddTime(Tags.SendingTime, Now);
            foreach (var field in Settings.Fields.Where(field => field.IsHeader && type != MsgType.LOGON))
                field.AddTo(_header);
            _outbound.ResetWrittenCount();
            FixWriter.Frame(_outbound, Settings.Version.BeginString(), _header.Written, body.Written);
            Settings.Log?.Write(Settings.Sender, isInbound: false, _outbound.WrittenSpan);
            await _stream.WriteAsync(_outbound.WrittenMemory, cancel);
        }
        catch (IOException)
        {
            throw new ClientException($"{Settings.Host}:{Settings.Port} closed the connection.");
        }
        finally
        {
            _sending.Release();
        }
    }

    /// <summary>The next message, or null once the connection has closed. A TestRequest is answered on the way.</summary>
    public async Task<FixMessage?> ReceiveAsync(CancellationToken cancel)
    {
        while (true)
        {
            var framing = FixFramer.Next(_inbound.AsSpan(_start.._end), MostMessageBytes, out var length);
            _start += length;
            if (framing == Framing.Message)
            {
                var message = new FixMessage(_inbound.AsSpan(_start - length, length));
                Settings.Log?.Write(Settings.Sender, isInbound: true, message.Bytes);
                if (message.Type != MsgType.TEST_REQUEST)
                    return message;
                await SendAsync(MsgType.HEARTBEAT, new FixWriter().Add(Tags.TestReqID, message[Tags.TestReqID]), cancel);
            }
            else if (framing == Framing.TooLong || (framing == Framing.Incomplete && !await FillAsync(cancel)))
            {
                return null;
            }
        }
    }

    /// <summary>Gives the session to a caller that reads and writes for itself. This client is not used again.</summary>
    public (Stream Stream, byte[] Unread, long NextSeqNum) HandOver() => (_stream, _inbound[_start.._end], _nextSeqNum);

    public async ValueTask DisposeAsync()
    {
        await _stream.DisposeAsync();
        _sending.Dispose();
    }

    private async Task<bool> FillAsync(CancellationToken cancel)
    {
        _inbound.AsSpan(_start.._end).CopyTo(_inbound);
        (_start, _end) = (0, _end - _start);
        if (_end == _inbound.Length)
            Array.Resize(ref _inbound, 2 * _end);

        try
        {
            var read = await _stream.ReadAsync(_inbound.AsMemory(_end), cancel);
            _end += read;
            return read > 0;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
