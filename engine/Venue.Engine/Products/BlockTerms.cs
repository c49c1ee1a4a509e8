using Venue.Engine.Values;

namespace Venue.Engine.Products;

internal sealed record BlockTerms(int Minimum, Price Tick);
