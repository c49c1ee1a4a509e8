namespace Venue.Admin.Views;

internal sealed record HaltView(string Product, string? Group, DateTimeOffset? PreOpen, DateTimeOffset? Resumes);
