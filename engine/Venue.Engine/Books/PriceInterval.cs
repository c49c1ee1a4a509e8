using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>The interval of a book's latest trade under an interval limit, and any hold that has come of it.</summary>
internal readonly record struct PriceInterval(Instant Began, Price? Anchor, Instant? HoldEnds = null);
