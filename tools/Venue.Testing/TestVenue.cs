using System.Globalization;
using System.Net;
using NodaTime.Extensions;
using Venue.Admin.Audit;
using Venue.Admin.Routes;
using Venue.Admin.Views;
using Venue.Engine.Commands;
using Venue.Engine.Values;
using Venue.FixSpec.Patterns;
using Venue.Gateway.Scripting;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Text;
using Venue.Scripts.Logs;
using Venue.Scripts.StandingIn;
using Venue.Scripts.Stories;

namespace Venue.Testing;

/// <summary>
/// A venue in this process, in memory, on free loopback ports. Any number may run at once, with the same CompIDs. Its
/// members are safe on any thread, and each call has taken effect when its task completes. Whatever the venue refuses
/// is a <see cref="TestVenueException"/>.
/// </summary>
public sealed class TestVenue : IAsyncDisposable
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(10);

    private readonly VenueHost _host;
    private readonly Transcript _transcript;

    private TestVenue(VenueHost host, Transcript transcript)
    {
        _host = host;
        _transcript = transcript;
    }

    /// <summary>The FIX port, on 127.0.0.1.</summary>
    public int FixPort => _host.FixPort;

    /// <summary>The port of the HTTP API and the console, on 127.0.0.1.</summary>
    public int HttpPort => _host.HttpPort;

    /// <summary>The bearer token of the HTTP API and the console.</summary>
    public string Token => _host.Token;

    /// <summary>Venue time.</summary>
    public DateTimeOffset Now => _host.Sequencer.Clock.Now.ToDateTimeOffset();

    /// <summary>The messages that clients have sent so far, oldest first.</summary>
    public IReadOnlyList<SessionMessage> Received => _transcript.All(Direction.Received);

    /// <summary>The messages that the venue has sent so far, oldest first.</summary>
    public IReadOnlyList<SessionMessage> Sent => _transcript.All(Direction.Sent);

    /// <summary>Where clients have done otherwise than the log's. It is empty for a venue that plays no log.</summary>
    public IReadOnlyList<string> Departures => (_host.Gateway.Settings.Recording as Replay)?.Departures ?? [];

    /// <summary>How many of the log's requests no client has sent yet.</summary>
    public int UnplayedRequests => (_host.Gateway.Settings.Recording as Replay)?.Unplayed ?? 0;

    /// <summary>Starts a venue, which accepts logons when the task completes.</summary>
    /// <param name="configuration">
    /// The text of a configuration file, whose paths are relative to the current folder. Its <c>data</c>,
    /// <c>[journal]</c>, <c>bind</c>, <c>fix_port</c>, <c>http_port</c> and <c>faults</c> are ignored.
    /// </param>
    /// <param name="clock">
    /// Venue time starts here, and is paused until the test advances it. Without it, venue time starts now and runs.
    /// </param>
    public static Task<TestVenue> StartAsync(string configuration = "", DateTimeOffset? clock = null) =>
        StartAsync(() => ConfigFile.Parse("configuration", configuration), clock);

    /// <summary>
    /// Starts a venue that plays the venue's side of a FIX log: each request gets the answers that it got there, legal
    /// or not. <see cref="Departures"/> and <see cref="UnplayedRequests"/> tell whether the client did as recorded.
    /// </summary>
    /// <param name="log">The path of a log with both sides.</param>
    /// <param name="configuration">As for <see cref="StartAsync(string, DateTimeOffset?)"/>.</param>
    public static Task<TestVenue> ReplayAsync(string log, string configuration = "") => StartAsync(
        () =>
        {
            var given = ConfigFile.Parse("configuration", configuration).ForAnyClient();
            using var files = new LogFiles([log], given.Gateway.SessionDefaults.Dialect.Dictionary);
            var replay = new Replay(new Conversation(files), keepsTiming: false);
            return given with { Gateway = given.Gateway with { Recording = replay } };
        },
        clock: null);

    /// <summary>
    /// Awaits a message from a client: the oldest that has these fields and that no earlier call returned. It may have
    /// arrived already. Whatever the test does next, the venue does after it.
    /// </summary>
    /// <param name="fields">
    /// Fields by tag or name, such as <c>35=D|Symbol=AAPL|44=187.5</c>. Prices and quantities compare as numbers, and
    /// <c>*</c> is any value.
    /// </param>
    /// <param name="timeout">In real time; 10 seconds by default.</param>
    /// <exception cref="TestVenueException">
    /// None came in time. The text shows the nearest, and what did arrive.
    /// </exception>
    public Task<SessionMessage> ReceivedAsync(string fields, TimeSpan? timeout = null) =>
        _transcript.TakeAsync(Direction.Received, Pattern(fields), timeout ?? DefaultTimeout);

    /// <summary>Awaits a message to a client, as <see cref="ReceivedAsync"/> does one from it.</summary>
    /// <inheritdoc cref="ReceivedAsync"/>
    public Task<SessionMessage> SentAsync(string fields, TimeSpan? timeout = null) =>
        _transcript.TakeAsync(Direction.Sent, Pattern(fields), timeout ?? DefaultTimeout);

    /// <summary>
    /// Replaces the rules that script the venue's answers to its clients. Scripts that have begun continue.
    /// </summary>
    /// <param name="rules">
    /// The text of a rule file, with a <c>[[rule]]</c> table for each. Empty text removes them all.
    /// </param>
    public Task SetRulesAsync(string rules) =>
        RunAsync(() =>
            _host.Sequencer.ExecuteAsync(
                new SetAnswerRules(new RuleReader(_host.Gateway.Settings.Vocabulary()).Parse("rules", rules)),
                _ => this));

    /// <summary>Sends a session any message, legal or not, or keeps it for a client that is logged out.</summary>
    /// <param name="compId">The SenderCompID of a client that has logged on before.</param>
    /// <param name="message">Its name and its fields, such as <c>News Headline=Hello | 33=1 | Text=a line</c>.</param>
    public Task SendAsync(string compId, string message) => RunAsync(async () =>
    {
        var sent = await RuleRoutes.SendAsync(_host.Gateway, compId, version: null, message);
        var audit = _host.Access.Audit;
        var body = AuditText.Shown(AuditText.WithoutSecrets(message));
        var entry = new AuditEntry(0, DateTimeOffset.UtcNow, Now, "test", Address: null, $"SendAsync {compId}", body);
        audit.End(audit.Begin(entry), (int)HttpStatusCode.OK, detail: null);
        return sent;
    });

    /// <summary>Advances venue time by a span. Everything that falls due on the way happens, in order.</summary>
    public Task AdvanceClockAsync(TimeSpan span) => MoveClockAsync(now =>
        now + Duration.Max(VenueClock.Range.Start - now, Duration.Min(span.ToDuration(), VenueClock.Range.End - now)));

    /// <summary>Advances venue time to an instant. Everything that falls due on the way happens, in order.</summary>
    public Task SetClockAsync(DateTimeOffset time) => MoveClockAsync(_ => time.ToInstant());

    /// <summary>Buys as the other side. What does not trade rests in the book for the day.</summary>
    /// <param name="symbol">The book's symbol.</param>
    /// <param name="quantity">How much.</param>
    /// <param name="price">The limit; without one, it is a market order.</param>
    public Task<CounterOrder> BuyAsync(string symbol, decimal quantity, decimal? price = null) =>
        EnterAsync(symbol, "buy", quantity, price);

    /// <summary>Sells as the other side. What does not trade rests in the book for the day.</summary>
    /// <inheritdoc cref="BuyAsync"/>
    public Task<CounterOrder> SellAsync(string symbol, decimal quantity, decimal? price = null) =>
        EnterAsync(symbol, "sell", quantity, price);

    /// <summary>Cancels what is left of the other side's order, and gives the order as it ended.</summary>
    public Task<CounterOrder> CancelAsync(CounterOrder order)
    {
        ArgumentNullException.ThrowIfNull(order);
        return OnRingAsync(core => new CounterOrder(TicketRoutes.Cancel(core, order.Id)));
    }

    /// <summary>Injects a fault into the logged-on session with this SenderCompID.</summary>
    public Task CauseFaultAsync(string compId, SessionFault fault)
    {
        ArgumentNullException.ThrowIfNull(fault);
        var gateway = _host.Gateway;
        return RunAsync(() => gateway.Sequencer.CallAsync(_ =>
        {
            gateway.Sessions.Inject(gateway.Sessions.Find(compId, version: null), fault.Fault);
            return fault;
        }));
    }

    /// <summary>
    /// Logs every client out, and resets the venue to its initial state, on the same ports. Its messages are cleared.
    /// </summary>
    public Task ResetAsync() => RunAsync(async () =>
    {
        await _host.ResetAsync(onceStopped: _transcript.Clear);
        return this;
    });

    /// <summary>
    /// Logs every client out, closes the ports and ends the venue's threads. Its messages can still be read.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        await Task.Run(() => _host.DisposeAsync().AsTask()).ConfigureAwait(false);
        _transcript.Close();
    }

    private static Task<TestVenue> StartAsync(Func<VenueSettings> read, DateTimeOffset? clock) =>
        RunAsync(async () =>
        {
            var transcript = new Transcript();
            var given = read();
            var host = await VenueHost.StartAsync(given.InMemory() with
            {
                IsSimulator = true,
                Bind = IPAddress.Loopback,
                FixPort = 0,
                HttpPort = 0,
                Clock = TimeText.Parse($"{clock ?? DateTimeOffset.UtcNow:O}"),
                Speed = clock is null ? 1 : 0,
                Gateway = given.Gateway with { AllowsFaults = true },
                MessageWatcher = transcript,
                LogWatcher = transcript,
            });
            return new TestVenue(host, transcript);
        });

    /// <summary>
    /// Keeps the venue off the test's synchronization context and out of its culture, which the ring's thread would
    /// inherit.
    /// </summary>
    private static Task<T> RunAsync<T>(Func<Task<T>> work) => Task.Run(async () =>
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return await work();
        }
        catch (Exception refusal) when (refusal is RefusedException or InvalidDataException)
        {
            throw new TestVenueException(refusal.Message);
        }
        catch (Exception error) when (error is VenueStoppedException or QueryFailedException)
        {
            throw new TestVenueException(error.Message, error);
        }
    });

    private MessagePattern Pattern(string fields) => TestVenueException.From(
        () => _host.Gateway.Settings.Vocabulary().Read(names => MessagePattern.Parse(fields, names)));

    private Task<T> OnRingAsync<T>(Func<JournaledExchange, T> work) => RunAsync(() => _host.Sequencer.CallAsync(work));

    private Task<CounterOrder> EnterAsync(string symbol, string side, decimal quantity, decimal? price)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        return OnRingAsync(core =>
            new CounterOrder(TicketRoutes.Enter(core, new TicketRequest(symbol, side, quantity, price))));
    }

    /// <summary>Venue time is in whole milliseconds.</summary>
    private Task<ClockView> MoveClockAsync(Func<Instant, Instant> target) => OnRingAsync(core => ClockRoutes.MoveTo(
        core, _host.Sequencer.Clock,
        Instant.FromUnixTimeMilliseconds(target(core.Exchange.Now).ToUnixTimeMilliseconds())));
}
