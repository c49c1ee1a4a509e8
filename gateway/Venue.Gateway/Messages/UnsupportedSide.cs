using Venue.Engine.Values;

namespace Venue.Gateway.Messages;

/// <summary>A request with a Side(54) that the core has no name for. Its reject must still repeat that side.</summary>
internal sealed record UnsupportedSide(char Code)
    : Rejection(RejectReason.Unsupported, "Side(54) must be 1 (buy) or 2 (sell).");
