using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Journal;

internal sealed class StoredDataFuzzTests
{
    private const int Rounds = 100;

    [Test]
    public void Damaged_files_give_a_refusal_or_a_state_that_the_venue_really_had([Seeds(2)] int seed)
    {
        var (random, disk) = (new Random(seed), new SimulatedDisk());
        var history = Trade(disk, seed);
        var outcomes = new HashSet<bool>();
        for (var round = 0; round < Rounds; round++)
        {
            var copy = Copy(disk);
            foreach (var name in copy.List().Where(_ => random.Chance(40)))
                copy[name] = random.Mutate(copy[name]);

            var venue = TryStart(copy);
            outcomes.Add(venue is null);
            if (venue is not null)
                Assert.That(history, Has.Member(State(venue)), $"Round {round}");
        }

        Assert.That(outcomes, Has.Count.EqualTo(2));
    }

    [Test]
    public void Nonsense_behind_a_right_checksum_is_refused_in_words([Seeds(2)] int seed)
    {
        var (random, disk) = (new Random(seed), new SimulatedDisk());
        Trade(disk, seed);
        var snapshot = new SnapshotStore(disk).Positions.Single();
        var batches = new ReadOnlyJournal(disk).Read(snapshot).Select(batch => batch.Position).ToArray();
        var noticed = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var (copy, position) = (Copy(disk), random.Pick(batches));
            var segment = Segment.On(copy).Last(each => each.Start <= position);
            if (random.Chance(50))
                Rewrite(copy.Open(segment.Name), segment, position, random);
            else
                Rewrite(copy.Open(SnapshotStore.NameOf(snapshot)), new Segment(snapshot), snapshot, random);
            noticed += TryStart(copy) is not { Log: [] } ? 1 : 0;
        }

        Assert.That(noticed, Is.GreaterThan(Rounds / 10));
    }

    private static void Rewrite(IDiskFile file, Segment frames, long position, Random random)
    {
        byte[] buffer = [];
        var length = frames.ReadBatch(file, position, ref buffer);
        var records = buffer[..length];
        for (var left = random.Next(1, 4); left > 0; left--)
            records[random.Next(length)] = (byte)random.Next(256);
        frames.WriteBatch(file, position, records, ref buffer);
    }

    /// <summary>Gives the state after each batch from the snapshot on.</summary>
    private static List<string> Trade(SimulatedDisk disk, int seed)
    {
        var (flow, venue) = (new MarketFlow(seed), new SimulatedVenue(disk, new() { SegmentBytes = 30_000 }));
        var history = new List<string>();
        for (var step = 0; step < 200; step++)
        {
            venue.Apply(flow.Next(venue.Exchange));
            venue.Core.RecordTime();
            venue.Core.Commit();
            if (step == 100)
                venue.Snapshot();
            if (step >= 100)
                history.Add(State(venue));
        }

        return history;
    }

    private static string State(SimulatedVenue venue) => string.Join('\n', VisibleState.Of(venue.Exchange));

    private static SimulatedDisk Copy(SimulatedDisk disk)
    {
        var copy = new SimulatedDisk();
        foreach (var name in disk.List())
            copy[name] = disk[name];
        return copy;
    }

    /// <summary>Null if the start is refused. Any other exception fails the test.</summary>
    private static SimulatedVenue? TryStart(SimulatedDisk disk)
    {
        try
        {
            return new SimulatedVenue(disk);
        }
        catch (Exception refusal) when (refusal is JournalException or RefusedException)
        {
            return null;
        }
    }
}
