using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Injector;
using Venue.Injector.Plans;
using Venue.Injector.Scores;
using Venue.Tests.Support;

namespace Venue.Tests.Injector;

internal static class Load
{
    public static LoadPlan On(ClientSettings acceptor) =>
        new(acceptor) { Rate = 20_000, Orders = 200, WarmUp = TimeSpan.Zero, Timeout = TimeSpan.FromSeconds(120) };

    public static LoadPlan On(TestVenue venue, FixVersion version = FixVersion.Fix44) =>
        On(new ClientSettings("127.0.0.1", venue.Host.FixPort, version, "LOAD", "VENUE"));

    public static LoadResult Run(this LoadPlan plan, CancellationToken cancel = default) =>
        LoadRun.RunAsync(plan, TextWriter.Null, cancel).GetAwaiter().GetResult();

    /// <summary>Sent, answered, rejected and unanswered.</summary>
    public static (long, long, long, long) Counts(this LoadResult result) =>
        (result.Sent, result.Answered, result.Rejected, result.Unanswered);
}
