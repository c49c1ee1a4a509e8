using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// A seeded day for TEST: orders that fill the book, then 45% resting orders, 5% IOC orders that trade, 40% cancels
/// and 10% replaces. A cancel or replace picks any live order at random, which is the worst case for the caches.
/// </summary>
internal sealed class CoreFlow
{
    private const long Middle = 1_000_000_000;

    private readonly Random _chance = new(1);
    private readonly Bench _rehearsal = new();
    private readonly List<OrderRequest> _live = [];
    private readonly int _ticks;
    private readonly bool _randomIds;
    private long _requests;

    public CoreFlow(int resting, int ticksEachSide, int commands, bool randomIds)
    {
        _randomIds = randomIds;
        _ticks = ticksEachSide;
        Opening = [.. Enumerable.Range(0, resting).Select(_ => Rehearse(Resting()))];
        Commands = [.. Enumerable.Range(0, commands).Select(_ => Rehearse(Next()))];
        if (_rehearsal.Rejects > 0)
            throw new InvalidOperationException("The flow has rejects, and would measure those.");
    }

    public OrderRequest[] Opening { get; }

    public OrderRequest[] Commands { get; }

    private OrderRequest Next() => _chance.Next(100) switch
    {
        < 45 => Resting(),
        < 50 => Taker(),
        < 90 => Change(RequestKind.Cancel),
        _ => Change(RequestKind.Replace),
    };

    private OrderRequest Rehearse(OrderRequest request)
    {
        _rehearsal.Exchange.Submit(_rehearsal.Trader, request);
        if (request.Kind != RequestKind.Cancel && request.TimeInForce == TimeInForce.Day)
            _live.Add(request);
        return request;
    }

    private string NextId()
    {
        Span<byte> bits = stackalloc byte[16];
        _chance.NextBytes(bits);
        return _randomIds ? $"{new Guid(bits)}" : $"order-{++_requests}";
    }

    private long Cents(Side side) => Middle + ((side == Side.Buy ? -1 : 1) * (1 + _chance.Next(_ticks)));

    private OrderRequest Resting()
    {
        var side = (Side)_chance.Next(2);
        return Bench.Order(NextId(), "TEST", side, _chance.Next(1, 10), Cents(side), TimeInForce.Day);
    }

    private OrderRequest Taker()
    {
        var side = (Side)_chance.Next(2);
        var limit = Middle + (side == Side.Buy ? _ticks : -_ticks);
        return Bench.Order(NextId(), "TEST", side, _chance.Next(1, 10), limit, TimeInForce.ImmediateOrCancel);
    }

    private OrderRequest Change(RequestKind kind)
    {
        while (true)
        {
            var index = _chance.Next(_live.Count);
            var order = _live[index];
            _live[index] = _live[^1];
            _live.RemoveAt(_live.Count - 1);
            if (!_rehearsal.Exchange.Orders[_rehearsal.Trader.Slots[order.ClOrdId]].IsLive)
                continue;

            // Off the wire, OrigClOrdID is an equal string and never the same one.
            return order with
            {
                Kind = kind,
                ClOrdId = NextId(),
                OrigClOrdId = new string(order.ClOrdId.AsSpan()),
                Price = kind == RequestKind.Replace ? Price.From(Cents(order.Side) / 100m) : order.Price,
            };
        }
    }
}
