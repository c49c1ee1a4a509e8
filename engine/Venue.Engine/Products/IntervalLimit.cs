using Venue.Engine.Values;

namespace Venue.Engine.Products;

/// <summary>
/// How far a future may move in one interval, and how long it is held if an order would take it further.
/// </summary>
internal sealed record IntervalLimit(Price Amount, Duration Recalculate, Duration Hold);
