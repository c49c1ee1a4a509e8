namespace Venue.Engine.Values;

/// <summary>
/// Orders lie in numbered slots, by which queues, indexes and trades refer to them without knowing them.
/// </summary>
internal static class OrderSlot
{
    public const int None = -1;
}
