using Venue.Engine.Values;

namespace Venue.Engine.Books;

internal readonly record struct Uncrossing(Price Price, Int128 Volume);
