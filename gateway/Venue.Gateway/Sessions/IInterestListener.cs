using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Gateway.Sessions;

/// <summary>A client's wish to trade an instrument, or, with no side, to watch it.</summary>
internal readonly record struct Interest(
    InstrumentName Instrument, Side? Side = null, Price? Price = null, decimal Quantity = 0);

/// <summary>Hears what clients name before the ring does, and may hold the client up to make a market for it.</summary>
internal interface IInterestListener
{
    /// <summary>Gives what the request must wait for, or null. It must not block, and the task must not fail.</summary>
    Task? OnInterest(SessionKey session, Interest interest);
}
