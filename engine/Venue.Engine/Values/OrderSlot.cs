namespace Venue.Engine.Values;

/// <summary>Where an order lies in the store. Queues, indexes and trades refer to orders by this.</summary>
internal readonly record struct OrderSlot : IComparable<OrderSlot>
{
    /// <summary>Counts from one, so that the default is no slot.</summary>
    private readonly int _number;

    public OrderSlot(int index) => _number = index + 1;

    public static OrderSlot None => default;

    public int Index => _number - 1;

    public bool IsNone => _number == 0;

    public int CompareTo(OrderSlot other) => _number.CompareTo(other._number);

    public override string ToString() => $"{Index}";
}
