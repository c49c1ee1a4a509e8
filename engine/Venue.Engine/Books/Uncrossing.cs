using Venue.Engine.Values;

namespace Venue.Engine.Books;

internal readonly record struct Uncrossing(Price Price, long Volume);
