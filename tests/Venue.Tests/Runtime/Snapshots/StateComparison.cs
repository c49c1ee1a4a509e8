using System.Collections;
using System.Reflection;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Scripting;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Snapshots;

/// <summary>
/// Compares two cores field by field, by reflection, so that a new field that the snapshot leaves out is found with no
/// change here. A field that holds no state has to be named below.
/// </summary>
internal sealed class StateComparison
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly HashSet<string> NotState =
    [
        "ClearingHouse._corrected", "ReportIndex._isLastOpen",
        "FillAllowance.Left", "HouseRoute._unapplied", "Liquidity._icebergs", "OrderIdIndex._spare",
        "OrderIdIndex._newest",

        // A cache of funding sums, and the count by which it knows that it is stale.
        "TotalReturnPricing._known", "Fixings.Version",

        // Where a ClOrdID is stored does not matter, so orders and traders are compared by the text.
        "Trader.ClOrdIds", "Trader.Slots", "Trader.Live", "OrderState.Name", "EndedOrders.FormerIds",

        // These are compared order by order.
        "OrderStore.States", "OrderStore._homes", "OrderStore.Extras", "OrderStore.FilledValues",

        // Timers are set again from the orders, without those that had been cancelled.
        "Timekeeper._goodTillDate", "Timekeeper._atTheOpening", "Agenda.Alarm", "Agenda._queue",
    ];

    private static readonly HashSet<string> Unordered = ["EndedOrders.Slots", "TradeLedger._withBusts"];

    private readonly Queue<(object? Left, object? Right, string Name)> _pending = new();
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, string> _differences = [];

    /// <summary>One line for each field that differs anywhere.</summary>
    public static List<string> Differences(object left, object right)
    {
        var comparison = new StateComparison();
        comparison._pending.Enqueue((left, right, ""));
        while (comparison._pending.TryDequeue(out var next))
            comparison.Compare(Essence(next.Left), Essence(next.Right), next.Name);
        return [.. comparison._differences.Select(difference => $"{difference.Key}: {difference.Value}")];
    }

    private static object? Essence(object? value) => value switch
    {
        Product product => product.Symbol,
        ValueSum sum => $"{sum.Value}",
        System.Numerics.BigInteger whole => $"{whole}",
        Catalogue catalogue => catalogue.Sources.ToList(),
        SlotSet => ((ulong[])typeof(SlotSet).GetField("_words", Declared).GetValue(value))
            .Index().Where(word => word.Item != 0).Select(word => $"{word}").ToList(),
        IEnumerable<Step> or IEnumerable<StepField> => ((IEnumerable<object>)value).ToList(),
        PriceLadder ladder => VisibleState.Levels(ladder),
        FreeList => ((List<ulong>)typeof(FreeList).GetField("_words", Declared).GetValue(value))
            .Index().Where(word => word.Item != 0).Select(word => $"{word}").ToList(),
        IDictionary map => map.Keys.Cast<object>().Select(key => (Key: Label(key), Value: map[key]))
            .OrderBy(entry => entry.Key, StringComparer.Ordinal).ThenBy(entry => $"{entry.Value}").ToList(),
        not null when value.GetType() is { Name: "ChunkedList`1" } type =>
            ((IEnumerable<object>)type.GetField("_chunks", Declared).GetValue(value))
                .SelectMany(chunk => ((Array)chunk).Cast<object>())
                .Take((int)type.GetProperty("Count").GetValue(value)).ToList(),
        _ => value,
    };

    private static string Label(object key) => key switch
    {
        AccountKey account => $"{account.Firm.Name}/{account.Account}",
        Market market => market.Product.Symbol,
        _ => NameOf(key) ?? $"{key}",
    };

    private static List<string> ClOrdIdsOf(object value) => value switch
    {
        Trader trader =>
            [.. trader.Slots.Names.Select(name => $"{name.Slot} {trader.ClOrdIds.TextOf(name.Key)}").Order()],
        Exchange exchange =>
        [
            .. (from book in exchange.Markets.All.SelectMany(market => market.Books)
                from i in Enumerable.Range(0, book.Ended.FormerIds.Count)
                let former = book.Ended.FormerIds[i]
                let trader = exchange.Orders[former.Slot].Trader
                select $"{book.Symbol} {former.Slot} {trader.Name}/{trader.ClOrdIds.TextOf(former.Name)}").Order(),
        ],
        _ => [],
    };

    private static List<object> PartsOf(OrderStore orders) =>
        [.. orders.Slots.SelectMany(slot => PartsOf(orders[slot]))];

    /// <summary>An order that is in no queue may still name its last neighbours.</summary>
    private static object[] PartsOf(in Order order) =>
    [
        order.Level is null ? order.State with { Ahead = default, Behind = default } : order.State,
        order.Home, order.Extras, order.FilledValue, order.Id == 0 ? "" : order.ClOrdId,
    ];

    private static string? NameOf(object value) =>
        (value as Book)?.Symbol ?? (value as Contract)?.Symbol ?? (value as Firm)?.Name ?? (value as Trader)?.Name;

    private void Compare(object? left, object? right, string name)
    {
        var type = left?.GetType();
        if (type is null || type != right?.GetType() || type.IsPrimitive || type.IsEnum
            || left is string or decimal or Int128 || type.Namespace == "NodaTime")
        {
            if (!Equals(left, right))
                _differences.TryAdd(name, $"{left} and {right}");
        }
        else if (left is IEnumerable items)
        {
            CompareItems([.. items.Cast<object>()], [.. ((IEnumerable)right).Cast<object>()], name);
        }
        else if (left is not (Delegate or IMarketListener) && (type.IsValueType || _seen.Add(left)))
        {
            CompareItems([.. ClOrdIdsOf(left)], [.. ClOrdIdsOf(right)], $"{type.Name} ClOrdIDs");
            if (left is OrderStore orders)
                CompareItems(PartsOf(orders), PartsOf((OrderStore)right), "Orders");
            foreach (var field in type.GetFields(Declared))
            {
                var own = type.IsGenericType ? name : $"{type.Name}.{field.Name.TrimStart('<').Split('>')[0]}";
                if (!NotState.Contains(own))
                    _pending.Enqueue((field.GetValue(left), field.GetValue(right), own));
            }
        }
        else if (NameOf(left) != NameOf(right))
        {
            _differences.TryAdd(name, $"{NameOf(left)} and {NameOf(right)}");
        }
    }

    private void CompareItems(List<object> left, List<object> right, string name)
    {
        if (Unordered.Contains(name))
            (left, right) = ([.. left.OrderBy(Label)], [.. right.OrderBy(Label)]);
        if (left.Count != right.Count)
            _differences.TryAdd(name, $"{left.Count} items and {right.Count}");
        foreach (var (first, second) in left.Count == right.Count ? left.Zip(right) : [])
            _pending.Enqueue((first, second, name));
    }
}
