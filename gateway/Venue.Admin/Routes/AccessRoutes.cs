using Microsoft.AspNetCore.Http.Features;
using Venue.Admin.Audit;
using Venue.Admin.Settings;
using Venue.Engine.Values;

namespace Venue.Admin.Routes;

internal static class AccessRoutes
{
    private const int DefaultEntries = 100;
    private const int MostEntries = 500;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/access", (HttpContext http) => AccessView.Of(http.Features.GetRequiredFeature<Operator>()))
            .WithSummary("The name of the token's holder, and whether the token is view-only.");
        api.MapGet("/audit", Page)
            .WithSummary(
                "Who took which operator action and when, newest first. Pass an answer's next as before to get the "
                    + "next page.");
    }

    private static AuditPage Page(AuditTrail trail, string? @operator, long? before, int? limit)
    {
        var size = limit ?? DefaultEntries;
        if (size is < 1 or > MostEntries)
            throw new RefusedException($"The limit must be from 1 to {MostEntries}.");
        if (before < 1)
            throw new RefusedException(
                "The parameter before must be an entry's number, such as the next of the page before.");

        // One more than the page tells whether another page follows.
        var found = trail.Newest(before ?? long.MaxValue)
            .Where(entry =>
                string.IsNullOrEmpty(@operator) || entry.Operator.Equals(@operator, StringComparison.OrdinalIgnoreCase))
            .Take(size + 1).ToList();
        return new AuditPage([.. found.Take(size)], found.Count > size ? found[size - 1].Number : null);
    }

    internal sealed record AccessView(string Operator, bool ViewOnly)
    {
        public static AccessView Of(Operator caller) => new(caller.Name, caller.IsViewOnly);
    }
}
