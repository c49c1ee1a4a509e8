namespace Venue.Admin.Views;

internal sealed record ImportView(string Kind, int Rows);
