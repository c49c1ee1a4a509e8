using Venue.Engine.Orders;

namespace Venue.Runtime.Sequencing;

/// <summary>An order request as it went by: its kind, and the Stopwatch timestamp at which it was read.</summary>
internal readonly record struct TimedRequest(RequestKind Kind, long ReceivedAt);

/// <summary>Told of each batch on the ring's thread, once its reports have gone. It must be quick.</summary>
internal interface IBatchObserver
{
    /// <param name="requests">The batch's order requests.</param>
    /// <param name="journalTime">How long it took to make the batch durable; zero if it had nothing to write.</param>
    void OnBatch(ReadOnlySpan<TimedRequest> requests, TimeSpan journalTime);
}
