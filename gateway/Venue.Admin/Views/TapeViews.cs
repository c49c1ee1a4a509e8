namespace Venue.Admin.Views;

internal sealed record PricePointView(DateTimeOffset? Time, decimal Price);
