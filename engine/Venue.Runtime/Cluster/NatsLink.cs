using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.ObjectStore;

namespace Venue.Runtime.Cluster;

/// <summary>JetStream's error codes.</summary>
internal static class NatsErrors
{
    public const int AccountFull = 10002;
    public const int NoLeader = 10008;
    public const int ServerFull = 10023;
    public const int NoSuchMessage = 10037;
    public const int NoStorageLeft = 10047;
    public const int MessageTooLarge = 10054;
    public const int NoSuchStream = 10059;
    public const int WrongLastSequence = 10071;
    public const int StoreFailed = 10077;
    public const int StreamOffline = 10118;
    public const int WriteUnderWay = 10164;
}

/// <summary>The connection to NATS, which never gives up, and which words each failure by its cause.</summary>
internal sealed class NatsLink : IAsyncDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    public static readonly TimeSpan SlowPatience = TimeSpan.FromSeconds(5);

    private const int UsualMaxPayload = 1 << 20;

    private readonly NatsConnection _connection;
    private readonly string _stream;
    private volatile string? _serverError;

    public NatsLink(ClusterSettings settings)
    {
        _stream = settings.Stream;
        _connection = new NatsConnection(new NatsOpts
        {
            Url = string.Join(',', settings.Servers),
            Name = $"venue {settings.Stream}",
            AuthOpts = new NatsAuthOpts { CredsFile = settings.Credentials },
            ConnectTimeout = Patience,
            RequestTimeout = SlowPatience,
            ReconnectWaitMin = Patience / 10,
            ReconnectWaitMax = Patience,
            PingInterval = 2 * Patience,

            // Otherwise the client stops reconnecting for good once a login has been refused twice.
            IgnoreAuthErrorAbort = true,
        });
        _connection.ServerError += (_, refusal) =>
        {
            _serverError = refusal.Error;
            return ValueTask.CompletedTask;
        };
        JetStream = new NatsJSContext(_connection, new NatsJSOpts(_connection.Opts, requestTimeout: SlowPatience));
    }

    public NatsJSContext JetStream { get; }

    /// <summary>That of the server that is connected now.</summary>
    public string? ServerVersion => _connection.ServerInfo?.Version;

    public int MaxPayload => _connection.ServerInfo?.MaxPayload ?? UsualMaxPayload;

    public async Task<T> AskAsync<T>(Func<CancellationToken, Task<T>> request, TimeSpan? patience = null)
    {
        using var timeout = new CancellationTokenSource(patience ?? Patience);
        try
        {
            return await request(timeout.Token);
        }
        catch (NatsPayloadTooLargeException error)
        {
            // No retry can help, but a node that starts again cuts its batches to the new limit.
            throw new FencedException($"NATS now takes smaller messages than it did ({error.Message}).");
        }
        catch (Exception error) when (error is NatsException or TimeoutException or OperationCanceledException)
        {
            throw new StreamOutageException(Explain(error));
        }
    }

    public Task PurgeAsync(string stream, StreamPurgeRequest purge) =>
        AskAsync(cancel => JetStream.PurgeStreamAsync(stream, purge, cancel).AsTask(), SlowPatience);

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    private string Explain(Exception error)
    {
        var said = Interlocked.Exchange(ref _serverError, null);
        return error switch
        {
            _ when _connection.ConnectionState != NatsConnectionState.Open =>
                "No NATS server can be reached, or it refuses the credentials.",
            NatsJSApiException { Error: var refusal } when IsFull(refusal) =>
                $"NATS has no room for the stream {_stream} ({refusal.Description}); free its disk or raise its "
                + "storage limit.",
            NatsJSApiException { Error: { ErrCode: not (NatsErrors.NoLeader or NatsErrors.StreamOffline) } refusal } =>
                $"NATS refuses the stream {_stream}: {refusal.Description}.",
            NatsObjException => $"NATS cannot give or take a file of the stream {_stream}: {error.Message}.",
            _ when said?.StartsWith("Permissions Violation", StringComparison.OrdinalIgnoreCase) == true =>
                $"NATS does not permit these credentials to use the stream {_stream}; allow them its subjects and "
                + "JetStream's.",
            NatsNoRespondersException or NatsJSPublishNoResponseException =>
                $"The stream {_stream} has no quorum, or is gone, or JetStream is off, as after its disk has filled.",
            _ => $"The stream {_stream} has no quorum: too few of its NATS servers answer.",
        };
    }

    private static bool IsFull(ApiError error) =>
        error.ErrCode is NatsErrors.AccountFull or NatsErrors.ServerFull or NatsErrors.NoStorageLeft
            or NatsErrors.StoreFailed;
}
