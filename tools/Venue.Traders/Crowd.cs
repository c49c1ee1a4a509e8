using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using Serilog;
using Venue.Client;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Sessions;
using Venue.Hosting.Configuration;

namespace Venue.Traders;

/// <summary>Runs the simulated traders against the venue's own FIX port, and tells them which books to trade.</summary>
internal sealed class Crowd(int seed) : ILocalClients, IAsyncDisposable
{
    /// <summary>Between them these have an auction, spreads, TAS and TAMM books and a total return future.</summary>
    private static readonly string[] Products = ["TEST", "MMW", "USS", "CT", "SB", "TMWO"];

    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);

    private readonly string _password = RandomNumberGenerator.GetHexString(32);
    private readonly CancellationTokenSource _stopping = new();
    private Task _trading = Task.CompletedTask;

    /// <summary>The nearest two futures of each product, and its nearest book of every other kind.</summary>
    public static IEnumerable<Book> Books(Exchange exchange) => Products.Select(exchange.Markets.FindMarket).OfType<Market>()
        .SelectMany(market => market.Books.Where(book => book.IsListed)
            .OrderBy(book => book.Front.Terms.Ends).ThenBy(book => book.Back?.Terms.Ends)
            .GroupBy(book => book.Kind).SelectMany(kind => kind.Take(kind.Key == BookKind.Future ? 2 : 1)));

    /// <summary>The gateway's settings with the traders' sessions, under a password that only this process knows.</summary>
    public GatewaySettings Joining(GatewaySettings settings)
    {
        var names = TradingCrowd.Makers.Concat(TradingCrowd.Takers).ToList();
        if (settings.Tls?.ClientAuthorities is not null)
            throw new RefusedException("The simulated traders have no client certificate; leave out --traders, or client_ca.");
        if (settings.Sessions.FirstOrDefault(session => names.Contains(session.Key.CompId)) is { } taken)
            throw new RefusedException($"{taken.Key.CompId} is a simulated trader's name; rename that session, or leave out --traders.");

        return settings with
        {
            OwnSessions = [.. names.Select(name => new SessionSettings(new SessionKey(name, FixVersion.Fix44), name)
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

    private async Task TradeAsync(FixGateway gateway, IPAddress bound, ILogger log)
    {
        var host = Reachable(bound).ToString();
        var crowd = new TradingCrowd(seed, () => gateway.Sequencer.QueryAsync(
            exchange => Books(exchange).Select(book => Describe(book, exchange.Markets.Of(book.Front).Prices)).ToList()));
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

        ClientSettings Connection(string name) => new(host, gateway.Port, FixVersion.Fix44, name, gateway.Settings.CompId)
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
        bound.Equals(IPAddress.Any) ? IPAddress.Loopback : bound.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback : bound;

    /// <summary>Prices stay within half of any limit around the middle, so that no order is refused for its price.</summary>
    private static TradedBook Describe(Book book, ContractPrices prices)
    {
        var (product, tick) = (book.Product, book.Tick);
        var middle = product.TotalReturn is not null ? prices.PriorSpread ?? product.StartPrice
            : book.IsOutrightPrice ? prices.PriorSettlement ?? product.StartPrice
            : Price.Zero;
        var reach = book.OffsetTerms is { } offsets ? tick * offsets.Ticks : tick * 25;
        foreach (var limit in new[] { product.Reasonability, product.DailyLimit }.OfType<Price>().Where(_ => book.IsOutrightPrice))
            reach = Price.Min(reach, new Price(limit.Units / 2).FloorTo(tick));

        var state = book.Phase == Phase.Open ? BookState.Open : book.Phase.IsCall() ? BookState.Calling : BookState.Shut;
        middle = middle.FloorTo(tick);
        var (lowest, highest) = ((middle - reach).ToDecimal(), (middle + reach).ToDecimal());
        return new TradedBook(book.Symbol, reach < tick ? BookState.Shut : state, tick.ToDecimal(), lowest, highest)
        {
            Weight = book.IsOutrightPrice ? 2 : 1,
        };
    }
}
