using System.Net;
using System.Text.Json;
using NodaTime;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway;
using Venue.Gateway.Faults;
using Venue.Gateway.Sessions;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Certifier.Wire;

internal readonly record struct SessionNumbers(long NextInbound, long NextOutbound, bool HasFault);

/// <summary>The venue behind the relay, with its operator and the other traders. It keeps no data.</summary>
internal sealed class PrivateVenue(VenueHost host, VenueSettings settings, string clientFirm) : IAsyncDisposable
{
    public static readonly Instant Eve = Instant.FromUtc(2026, 1, 4, 17, 0);

    private static readonly DateTimeZone NewYork = DateTimeZoneProviders.Tzdb["America/New_York"];
    private static readonly SessionKey Counterparty = new("(counterparty)", FixVersion.Fix44);
    private static readonly SessionKey Colleague = new("(colleague)", FixVersion.Fix44);

    /// <summary>Keeps a rule from taking the other traders' orders, which come in no message.</summary>
    private static readonly Condition SentOverFix = new("session", Tags.SenderCompID, ["*"]);

    private readonly HashSet<SessionKey> _clients = [];
    private ChangeCatalogue? _usualCatalogue;
    private long _earlierTrades;
    private int _orders;

    public int Port => host.FixPort;

    public string ClientFirm => clientFirm;

    public string OtherFirm => OtherThan(clientFirm);

    public Instant Now => host.Sequencer.Clock.Now;

    public LocalDate Today => Now.InZone(NewYork).Date;

    private Sequencer Ring => host.Sequencer;

    private GatewayOutput Output => host.Gateway.Output;

    /// <summary>Takes the user's instruments, limits and sessions, which all become one firm's.</summary>
    public static async Task<PrivateVenue> StartAsync(VenueSettings users)
    {
        var firm = users.Gateway.Sessions is [var first, ..] ? first.Firm : "CERTIFIED";
        var settings = users.InMemory() with
        {
            Bind = IPAddress.Loopback,
            FixPort = 0,
            HttpPort = 0,
            HttpTls = null,
            Cluster = null,
            LogsFixMessages = false,
            Clock = Eve,
            Speed = 0,
            Token = Guid.NewGuid().ToString("N"),
            Gateway = users.Gateway with
            {
                Tls = null,
                SequenceReset = null,
                Sessions = [.. users.Gateway.Sessions.Select(session => AsClient(session, firm))],
            },
        };
        var host = await VenueHost.StartAsync(settings);
        await host.Sequencer.CallAsync(_ =>
        {
            host.Gateway.Sessions.Add(new SessionSettings(Counterparty, OtherThan(firm)));
            host.Gateway.Sessions.Add(new SessionSettings(Colleague, firm));
        });
        return new PrivateVenue(host, settings, firm);
    }

    /// <summary>Makes the line's session one of the client's firm. Returns the reason if it cannot be.</summary>
    public async Task<string?> EnrolAsync(RelayedConnection line)
    {
        // The venue itself tells a sender with no proper name what is wrong.
        if (_clients.Contains(line.Key) || !SessionKey.IsValidCompId(line.Key.CompId))
            return null;
        try
        {
            var session = AsClient(settings.Gateway.SessionDefaults.For(line.Key), clientFirm) with
            {
                Role = line.Role
            };
            if (settings.Gateway.Sessions.Count == 0)
                await Ring.CallAsync(_ => Output.Operations.Add(session));
            _clients.Add(line.Key);
            return null;
        }
        catch (RefusedException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>Moves to a new trading day, which has no trades, statistics or used ClOrdIDs.</summary>
    public Task BeginDayAsync(LocalTime start) => Ring.CallAsync(core =>
    {
        if (_usualCatalogue is not null)
            core.Execute(_usualCatalogue);
        _usualCatalogue = null;

        var markets = core.Exchange.Markets.All.ToList();
        foreach (var market in markets.Where(market => market.Halt is not null))
            core.Execute(new ResumeTrading(Group: null, market.Product.Symbol));

        var day = Today.PlusDays(1);
        while (!markets.TrueForAll(market => market.Product.Calendar.IsBusinessDay(day)))
            day = day.PlusDays(1);
        MoveClock(core, day.At(start));
        RelistDormant(core);
        _earlierTrades = core.Exchange.Stamps.LastTradeId;
    });

    /// <summary>Puts these rules in force ahead of the user's, and counts all hits from zero.</summary>
    public Task ScriptAsync(IEnumerable<Rule> first) => ExecuteAsync(
        new SetAnswerRules(
            [
                .. first.Concat(settings.AnswerRules.Rules)
                    .Select(rule => rule with { When = [.. rule.When, SentOverFix] })
            ]));

    /// <summary>Why the scenario cannot be played today, if a contract that it names is not listed.</summary>
    public Task<string?> FindUnlistedAsync(Func<Exchange, string?> mistake) => Ring.CallAsync(core =>
        settings.AnySymbol ? null : mistake(core.Exchange));

    /// <summary>Ends every order, answer, subscription and fault. Says whether the client had an order.</summary>
    public Task<bool> ClearAsync() => Ring.CallAsync(core =>
    {
        foreach (var connection in Output.Sessions.Connections)
        {
            connection.Writer.Fault = null;
            Output.Unsubscribe(connection);
        }

        const string reason = "The scenario is over.";
        core.Execute(new EndAnswers());
        Cancel(core, [Counterparty, Colleague], reason);
        return Cancel(core, _clients, reason);
    });

    public Task EndFaultAsync(SessionKey key) =>
        Ring.CallAsync(_ => Output.Sender.Find(key)?.Connection?.Writer.Fault = null);

    public Task CancelClientOrdersAsync() =>
        Ring.CallAsync(core => Cancel(core, _clients, "Cancelled by the operator."));

    public Task MoveClockAsync(LocalTime time) => Ring.CallAsync(core => MoveClock(core, Today.At(time)));

    /// <summary>Overrides the catalogue with this text until the next day begins.</summary>
    public Task AmendCatalogueAsync(string text) => Ring.CallAsync(core =>
    {
        var current = new ChangeCatalogue(core.Exchange.Markets.Catalogue.Sources, core.Exchange.Markets.AlwaysOpen);
        _usualCatalogue ??= current;
        core.Execute(current with { Sources = [.. current.Sources, new("the scenario's catalogue", text)] });
    });

    public Task ExecuteAsync(OperatorCommand command) => Ring.CallAsync(core => core.Execute(command));

    public Task ExecuteAsync(Func<Exchange, OperatorCommand> command) =>
        Ring.CallAsync(core => core.Execute(command(core.Exchange)));

    /// <summary>The venue's number for one of the scenario's trades, which are counted from 1.</summary>
    public long TradeId(int number) => _earlierTrades + number;

    public Task EnterAsync(OrderRequest order, bool isColleague) => Ring.CallAsync(core =>
    {
        var exchange = core.Exchange;
        var trader = exchange.Members.Traders[Output.Sender.Find(isColleague ? Colleague : Counterparty)!.Trader];
        var before = (trader.OpenOrders, exchange.Stamps.LastTradeId);
        core.Submit(trader.Id, order with { ClOrdId = $"X{++_orders}" });
        if (before == (trader.OpenOrders, exchange.Stamps.LastTradeId))
        {
            var book = exchange.Markets.Book(order.Symbol);
            throw new RefusedException(
                $"the venue rejected this order; check the tick, price limits and hours of {book.Symbol}");
        }
    });

    /// <summary>Returns the sequence number of the first message that the fault touches.</summary>
    public Task<long> DoFaultAsync(SessionKey key, Fault fault) => Ring.CallAsync(_ =>
    {
        var state = Output.Sender.Find(key)!;
        var first = state.NextOutbound;
        Output.Operations.Inject(state, fault);
        return first;
    });

    public Task SendAsync(SessionKey key, string type, FixWriter body) => Ring.CallAsync(_ =>
    {
        if (Output.Sender.Find(key)?.Connection is { } connection)
            Output.Sender.SendLive(connection, type, body.Written);
    });

    public Task PlayAsync(SessionKey key, Step step) =>
        Ring.CallAsync(_ => Output.Scripted.PlayByHand(Output.Sender.Find(key)!, step));

    public Task<SessionNumbers> NumbersAsync(SessionKey key) => Ring.CallAsync(_ => Output.Sender.Find(key) is { } state
        ? new SessionNumbers(state.NextInbound, state.NextOutbound, state.Connection?.Writer.Fault is not null)
        : default);

    public Task SetNextInboundAsync(SessionKey key, long next) =>
        Ring.CallAsync(_ => Output.Sender.SetNextInbound(Output.Sender.Find(key)!, next));

    public Task<bool> IsAwayAsync(SessionKey key) => Ring.CallAsync(_ => Output.Sessions.HolderOf(key) is null);

    public ValueTask DisposeAsync() => host.DisposeAsync();

    private static string OtherThan(string firm) => firm == "OTHER" ? "ANOTHER" : "OTHER";

    /// <summary>
    /// A switch leaves its product dormant for good, so the product is removed and listed afresh for the next attempt.
    /// </summary>
    private static void RelistDormant(JournaledExchange core)
    {
        var markets = core.Exchange.Markets;
        var served = markets.Catalogue.Products.Select(product => markets.Market(product.Symbol))
            .Where(market => !market.IsDormant || market.Trades.Count > 0
                || market.Futures.Exists(future => future.Positions.ByAccount.Count > 0))
            .Select(market => market.Product.Symbol).ToList();
        if (served.Count == markets.Catalogue.Products.Count)
            return;

        var usual = new ChangeCatalogue(markets.Catalogue.Sources, markets.AlwaysOpen);
        var without = new CatalogueSource("the relisting", $"products = {JsonSerializer.Serialize(served)}");
        core.Execute(usual with { Sources = [.. usual.Sources, without] });
        core.Execute(usual);
    }

    /// <summary>Each scenario is a new day, so a schedule would reset the numbers at every one.</summary>
    private static SessionSettings AsClient(SessionSettings session, string firm) =>
        session with { Firm = firm, CancelOnDisconnect = true, SequenceReset = null };

    private static bool Cancel(JournaledExchange core, IEnumerable<SessionKey> sessions, string reason)
    {
        var cancels = sessions.Select(key => new CancelOrders(key.ToString(), reason))
            .Where(cancel => cancel.Choose(core.Exchange).Count > 0).ToList();
        cancels.ForEach(core.Execute);
        return cancels.Count > 0;
    }

    private void MoveClock(JournaledExchange core, LocalDateTime local)
    {
        var time = local.InZoneLeniently(NewYork).ToInstant();
        if (time < Now)
            throw new RefusedException(
                $"the clock only moves forward, and it is already {Now.InZone(NewYork).TimeOfDay:HH:mm:ss}");

        Ring.Clock.Set(time, speed: 0);
        core.AdvanceTo(time);
    }
}
