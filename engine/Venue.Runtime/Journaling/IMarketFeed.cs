using Venue.Engine.Books;

namespace Venue.Runtime.Journaling;

/// <summary>
/// A source of commands that fall due by venue time, such as a recorded market. It runs on the ring's thread, and
/// what it does is journaled, so a replay does not need it.
/// </summary>
internal interface IMarketFeed : IDisposable
{
    Instant NextDue { get; }

    /// <summary>The books that it fills.</summary>
    ICollection<Book> Books { get; }

    /// <summary>Does all that is due. It moves the core with <see cref="JournaledExchange.StepTo"/>.</summary>
    void PlayTo(Instant time);
}
