using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Support;

/// <summary>A new order, or a cancel or replace of the order with the same name.</summary>
internal sealed record Instruction(string Name, string Trader, string Firm, Side Side, int Lots)
{
    public RequestKind Kind { get; init; }

    public decimal? Limit { get; init; }

    public decimal? Stop { get; init; }

    public TimeInForce TimeInForce { get; init; }

    public int MaxFloor { get; init; }

    public bool PostOnly { get; init; }

    public int MinQuantity { get; init; }

    public bool AllOrNone { get; init; }

    public string? SelfTradeId { get; init; }

    public SelfTradeRule SelfTradeRule { get; init; }

    /// <summary>How many cancels and replaces have named this order, this one included.</summary>
    public int Changes { get; init; }

    public OrderType Type => (Limit, Stop) switch
    {
        (null, null) => OrderType.Market,
        (_, null) => OrderType.Limit,
        (null, _) => OrderType.Stop,
        _ => OrderType.StopLimit,
    };
}

/// <summary>Seeded order flow around 100, in a range so narrow that every kind of order meets every other.</summary>
internal sealed class RandomFlow(int seed)
{
    private static readonly (string Trader, string Firm)[] Traders = [("A1", "A"), ("A2", "A"), ("B1", "B")];

    private readonly Random _random = new(seed);
    private readonly List<Instruction> _orders = [];

    public Instruction Next()
    {
        if (_orders.Count == 0 || Chance(65))
        {
            _orders.Add(Instructed(NewOrder()));
            return _orders[^1];
        }

        var index = _random.Next(Math.Max(0, _orders.Count - 25), _orders.Count);
        var order = _orders[index] with { Changes = _orders[index].Changes + 1 };
        return _orders[index] = Chance(35) ? order with { Kind = RequestKind.Cancel } : Replace(order);
    }

    private Instruction NewOrder()
    {
        var (trader, firm) = Traders[_random.Next(Traders.Length)];
        var side = Chance(50) ? Side.Buy : Side.Sell;
        return new Instruction($"o{_orders.Count}", trader, firm, side, _random.Next(1, 21))
        {
            Limit = Chance(93) ? PriceFor(side) : null,
            Stop = Chance(12) ? PriceFor(side.Opposite()) : null,
            TimeInForce = _random.Next(10) switch
            {
                0 => TimeInForce.ImmediateOrCancel,
                1 => TimeInForce.FillOrKill,
                2 or 3 => TimeInForce.GoodTillCancel,
                _ => TimeInForce.Day,
            },
            MaxFloor = Chance(25) ? _random.Next(1, 6) : 0,
            SelfTradeId = Chance(40) ? (Chance(80) ? "x" : "y") : null,
            SelfTradeRule = (SelfTradeRule)_random.Next(3),
        };
    }

    private Instruction Instructed(Instruction order) => (_random.Next(100), order.TimeInForce) switch
    {
        ( < 12, TimeInForce.Day or TimeInForce.GoodTillCancel) when order.Type == OrderType.Limit =>
            order with { PostOnly = true },
        ( < 40, TimeInForce.ImmediateOrCancel) => order with { AllOrNone = true },
        ( > 88, _) => order with { MinQuantity = _random.Next(1, order.Lots + 1) },
        _ => order,
    };

    private Instruction Replace(Instruction order) => order with
    {
        Kind = RequestKind.Replace,
        Lots = Chance(20) ? order.Lots : _random.Next(1, 21),
        Limit = order.Limit is not null && Chance(40) ? PriceFor(order.Side) : order.Limit,
        Stop = order.Stop is not null && Chance(40) ? PriceFor(order.Side.Opposite()) : order.Stop,
    };

    /// <summary>Mostly on the passive side of 100, so that queues build up.</summary>
    private decimal PriceFor(Side side) => 100 + (_random.Next(-2, 6) * (side == Side.Buy ? -0.01m : 0.01m));

    private bool Chance(int percent) => _random.Next(100) < percent;
}
