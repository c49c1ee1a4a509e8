using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using Serilog;
using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Gateway;
using Venue.Gateway.Sessions;
using Venue.Hosting.Configuration;
using Venue.Runtime.Journaling;

namespace Venue.Traders;

/// <summary>Runs the simulated traders against the venue's own FIX port, and tells them which books to trade.</summary>
internal sealed class SimulatedMarket(int seed, bool quotesAll = false, bool fillsBoard = false)
    : ILocalClients, IInterestListener, IAsyncDisposable
{
    private const decimal OutOfReach = 1e24m;

    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestHold = TimeSpan.FromSeconds(3);

    private readonly string _password = RandomNumberGenerator.GetHexString(32);
    private readonly CancellationTokenSource _stopping = new();
    private readonly QuotedBooks _books = new(quotesAll, fillsBoard);
    private readonly TaskCompletionSource<(FixGateway Gateway, MarketMakers SimulatedMarket)> _started =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _trading = Task.CompletedTask;

    public static IReadOnlyList<string> Names { get; } = [.. MarketMakers.Makers, .. MarketMakers.Takers];

    /// <summary>
    /// Lifts the limits for every firm from the traders, who could not quote under those meant for a client.
    /// </summary>
    public static ConfigureRisk Exempting(ConfigureRisk risk)
    {
        if (risk.Defaults == RiskConfig.BuiltIn)
            return risk;

        var firms = risk.Firms.ToDictionary();
        foreach (var name in Names)
            firms.TryAdd(name, new RiskLimits(OutOfReach, OutOfReach, RiskConfig.BuiltIn.MaxOpenOrders, OutOfReach));
        return risk with { Firms = firms };
    }

    /// <summary>
    /// The gateway's settings with the traders' sessions, under a password that only this process knows.
    /// </summary>
    public GatewaySettings Joining(GatewaySettings settings)
    {
        if (settings.Tls?.ClientAuthorities is not null)
            throw new RefusedException(
                "The simulated traders have no client certificate; leave out --traders, or client_ca.");
        if (settings.Sessions.FirstOrDefault(session => Names.Contains(session.Key.CompId)) is { } taken)
            throw new RefusedException(
                $"{taken.Key.CompId} is a simulated trader's name; rename that session, or leave out --traders.");

        return settings with
        {
            InterestListener = this,
            OwnSessions = [.. Names.Select(name => new SessionSettings(new SessionKey(name, FixVersion.Fix44), name)
            {
                Password = Credential.InMemory(_password),
                CancelOnDisconnect = true,
                IndicativePrices = false,
            })],
        };
    }

    public IAsyncDisposable Start(FixGateway gateway, IPAddress bound, ILogger log)
    {
        _trading = Task.Run(() => TradeAsync(gateway, bound, log));
        return this;
    }

    /// <summary>
    /// Holds a client's first order in a book until there are quotes, so that a market order fills too.
    /// </summary>
    public Task? OnInterest(SessionKey session, Interest interest) =>
        !Names.Contains(session.CompId) && _books.IsNews(interest)
            ? Task.WhenAny(Task.Run(() => GreetAsync(interest)), Task.Delay(LongestHold))
            : null;

    private List<TradedBook> Look(JournaledExchange core)
    {
        var books = Query.Run(() => _books.Describe(core.Exchange));
        if (core.Feed is { } feed)
            books.RemoveAll(book =>
                core.Exchange.Markets.Find(book.Symbol) is { } quoted && feed.Books.Contains(quoted));
        HouseOrders.Work(
            core, books.Select(book => core.Exchange.Markets.Book(book.Symbol)).Concat(core.Feed?.Books ?? []));
        return books;
    }

    private async Task GreetAsync(Interest interest)
    {
        var (gateway, crowd) = await _started.Task;
        if (await gateway.Sequencer.CallAsync(core => _books.Adopt(core, interest))
            is { State: not BookState.Shut } book)
            await crowd.OpenAsync(book, interest.Side is { } side ? side == Side.Buy : null, _stopping.Token);
    }

    private async Task TradeAsync(FixGateway gateway, IPAddress bound, ILogger log)
    {
        var host = Reachable(bound).ToString();
        using var crowd = new MarketMakers(seed, () => gateway.Sequencer.CallAsync(Look));
        _started.SetResult((gateway, crowd));
        while (true)
        {
            try
            {
                await crowd.TradeAsync(Connection, _stopping.Token);
            }
            catch (ClientException cutOff)
            {
                log.Warning("The simulated traders will try again: {Reason}", cutOff.Message);
                await Task.Delay(Retry, _stopping.Token);
            }
        }

        ClientSettings Connection(string name) =>
            new(host, gateway.Port, FixVersion.Fix44, name, gateway.Settings.CompId)
            {
                Password = _password,
                Tls = gateway.Settings.Tls?.Certificate is { } own
                    ? new SslClientAuthenticationOptions
                    {
                        TargetHost = host,
                        RemoteCertificateValidationCallback = (_, shown, _, _) => own.Equals(shown),
                    }
                    : null,
            };
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _trading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stopping.Dispose();
    }

    private static IPAddress Reachable(IPAddress bound) =>
        bound.Equals(IPAddress.Any) ? IPAddress.Loopback
        : bound.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback
        : bound;
}
