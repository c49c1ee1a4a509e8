using Venue.Engine;
using Venue.Engine.Commands;
using Venue.FixSpec;
using Venue.Runtime.Journal;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Formats;

/// <summary>
/// Makes a small data folder in the current format, with a text file of what it must be found to hold.
/// </summary>
internal static class SampleFolder
{
    public const string Contents = "contents.txt";

    private const int StepsWithOrders = 300;

    public static void Write(string folder)
    {
        var disk = DataFolder.JournalIn(folder);
        Directory.CreateDirectory(disk.PathOf(""));
        using var thread = new OneThread();
        var (venue, flow) =
            (new SimulatedVenue(disk, new() { Durability = Durability.Os }), new MarketFlow(seed: 1, hasRules: true));
        using var journal = venue.Core.Journal;

        // ACME has had its reports, and the others have theirs still to come.
        var acme = new SimulatedClient(0);
        acme.LogOn(venue);
        RunUntilAllAreDone(venue, flow, but: typeof(SwitchLiquidity));
        venue.Snapshot();
        venue.Core.Execute(SimulatedVenue.Catalogue);
        venue.Output.Operations.Add(new(new("DELTA", FixVersion.Fix42), "DELTA") { CancelOnDisconnect = true });
        RunUntilAllAreDone(venue, flow);
        acme.LogOut();
        venue.Core.RecordTime();
        venue.Core.Commit();
        File.WriteAllLines(Path.Combine(folder, Contents), VisibleState.Of(venue.Exchange));
    }

    /// <summary>Thins the flow out, to one command of each kind and a few of the orders.</summary>
    private static void RunUntilAllAreDone(SimulatedVenue venue, MarketFlow flow, Type? but = null)
    {
        var wanted = typeof(Exchange).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(OperatorCommand)))
            .ToHashSet();
        wanted.Remove(but);
        for (var count = 0; wanted.Count > 0; count++)
        {
            Assert.That(count, Is.LessThan(20_000), $"The flow never did {string.Join(", ", wanted)}.");
            var step = flow.Next(venue.Exchange);
            var isWanted = wanted.Contains(step.Command?.GetType())
                || (step.Command is ReportBlock && wanted.Contains(typeof(AnswerBlock)))
                || (step.Command is HaltTrading && wanted.Contains(typeof(ResumeTrading)));
            var isKept = count < StepsWithOrders
                ? step.Order?.Symbol is "TEST" or "CTK26" or "CTK26.TAS" or "IDH26"
                : step.Order?.Symbol is "TEST" && wanted.Overlaps([typeof(BustTrade), typeof(RepriceTrade)]);
            if (venue.Apply(step with { Order = isKept ? step.Order : null, Command = isWanted ? step.Command : null }))
                wanted.Remove(step.Command?.GetType());
        }

        venue.Core.Commit();
    }
}
