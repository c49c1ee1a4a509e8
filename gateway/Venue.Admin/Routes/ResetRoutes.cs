using Venue.Admin.Settings;

namespace Venue.Admin.Routes;

internal static class ResetRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapPost("/reset", async (AdminSettings settings) =>
        {
            await settings.Reset();
            return new ResetView("reset");
        })
        .WithSummary(
            "Logs every client out, and puts a simulator back as it started, on the same ports and with the same "
            + "token. It answers once logons are accepted again. A venue that keeps data, or is no simulator, "
            + "refuses.");

    internal sealed record ResetView(string Status);
}
