using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>One order's visible quantity changed, leaving its price level as given.</summary>
internal readonly record struct DepthChange(
    Side Side, Price Price, long OrderId, Lots ShownBefore, Lots Shown, Int128 LevelShown, int LevelOrders);

internal enum PrintKind : byte
{
    New,
    Repriced,
    Busted,
}

/// <summary>A trade as the public sees it.</summary>
internal readonly record struct TradePrint(long Id, Price Price, Lots Quantity, Side? Aggressor, PrintKind Kind);
