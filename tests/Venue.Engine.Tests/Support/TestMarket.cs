using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Text;

namespace Venue.Engine.Tests.Support;

/// <summary>
/// The core alone, with the built-in catalogue, driven in a trader's words. It keeps the last step's events.
/// </summary>
internal sealed class TestMarket
{
    private static readonly Catalogue BuiltIn = CatalogueReader.Read([CatalogueReader.Embedded]);

    private readonly Dictionary<string, (Trader Trader, OrderRequest Request)> _orders = [];
    private int _changes;

    public TestMarket(
        string symbol = "TEST", string at = "2026-01-14T11:00:00-05:00", string? catalogue = null,
        bool alwaysOpen = false)
    {
        Symbol = symbol;
        Exchange = new Exchange(Recorder);
        Exchange.AdvanceTo(TimeText.Parse(at));
        Exchange.Configure(catalogue is null ? BuiltIn : CatalogueWith(catalogue), alwaysOpen);
        Recorder.Clear();
    }

    public Exchange Exchange { get; }

    public EventRecorder Recorder { get; } = new();

    /// <summary>The book that orders go to.</summary>
    public string Symbol { get; private set; }

    /// <summary>
    /// The trader that sends them, in a firm of the same name unless <see cref="As"/> says otherwise.
    /// </summary>
    public Trader Trader { get => field ?? Exchange.Members.Admit("ACME", "ACME"); private set; }

    public Book Book => Exchange.Markets.Book(Symbol);

    public Future Future => Exchange.Markets.Of(Book.Front);

    public List<string> Events => Recorder.Events;

    public List<string> Trades => Recorder.Trades;

    public List<string> Bids => Depth(Book.Bids);

    public List<string> Offers => Depth(Book.Offers);

    public static Catalogue CatalogueWith(string toml) =>
        CatalogueReader.Read([CatalogueReader.Embedded, new("test.toml", toml)]);

    public TestMarket In(string symbol)
    {
        Symbol = symbol;
        return this;
    }

    public TestMarket As(string trader, string? firm = null)
    {
        Trader = Exchange.Members.Admit(trader, firm ?? trader);
        return this;
    }

    /// <summary>With no price, a market order. Rarer terms are set by <paramref name="with"/>.</summary>
    public TestMarket Buy(
        string name, long lots, decimal? at = null, TimeInForce tif = TimeInForce.Day,
        Func<OrderRequest, OrderRequest>? with = null) =>
            Enter(name, Side.Buy, lots, at, tif, with);

    public TestMarket Sell(
        string name, long lots, decimal? at = null, TimeInForce tif = TimeInForce.Day,
        Func<OrderRequest, OrderRequest>? with = null) =>
            Enter(name, Side.Sell, lots, at, tif, with);

    public TestMarket Cancel(string name) => Change(name, request => request with { Kind = RequestKind.Cancel });

    public TestMarket Replace(
        string name, long? quantity = null, decimal? price = null, Func<OrderRequest, OrderRequest>? with = null) =>
            Change(name, request =>
            {
                request.Kind = RequestKind.Replace;
                request.Quantity = quantity ?? request.Quantity;
                request.Price = price is { } limit ? Price.From(limit) : request.Price;
                return with?.Invoke(request) ?? request;
            });

    public TestMarket At(string time) => Step(() => Exchange.AdvanceTo(TimeText.Parse(time)));

    public TestMarket Do(OperatorCommand command) => Step(() => command.ApplyTo(Exchange));

    public TestMarket Step(Action step)
    {
        Recorder.Clear();
        step();
        return this;
    }

    private static List<string> Depth(PriceLadder ladder)
    {
        var levels = new List<string>();
        foreach (var level in ladder)
            levels.Add($"{level.Shown} @ {level.Price}");
        return levels;
    }

    private TestMarket Enter(
        string name, Side side, long lots, decimal? at, TimeInForce tif, Func<OrderRequest, OrderRequest>? with)
    {
        var request = new OrderRequest
        {
            ClOrdId = name,
            Symbol = Symbol,
            Side = side,
            Quantity = lots,
            Type = at is null ? OrderType.Market : OrderType.Limit,
            Price = at is { } limit ? Price.From(limit) : null,
            TimeInForce = tif,
        };
        return Submit(name, Trader, with?.Invoke(request) ?? request);
    }

    private TestMarket Change(string name, Func<OrderRequest, OrderRequest> change)
    {
        var (trader, last) = _orders[name];
        return Submit(name, trader, change(last with { ClOrdId = $"{name}#{++_changes}", OrigClOrdId = last.ClOrdId }));
    }

    private TestMarket Submit(string name, Trader trader, OrderRequest request)
    {
        Step(() => Exchange.Submit(trader, request));
        if (Recorder.Rejection is null || !_orders.ContainsKey(name))
            _orders[name] = (trader, request);
        return this;
    }
}
