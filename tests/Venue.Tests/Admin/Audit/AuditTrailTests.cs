using Venue.Admin.Audit;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Audit;

internal sealed class AuditTrailTests
{
    private static readonly AuditEntry Halt = new(
        0, default, default, "ann", "127.0.0.1", "POST /api/v1/halts", Body: null);

    [Test]
    public void No_action_is_missing_after_a_power_cut([Range(0, 19)] int seed)
    {
        var disk = new SimulatedDisk(seed);
        for (var life = 0; life < 5; life++)
        {
            var trail = new AuditTrail(disk);
            trail.End(trail.Begin(Halt), 200, detail: null);
            disk.LosePower();
        }

        Assert.That(new AuditTrail(disk).Newest().Select(entry => entry.Number), Is.EqualTo([5, 4, 3, 2, 1]));
    }

    [Test]
    public void An_action_that_never_ended_has_no_status()
    {
        var disk = new MemoryDisk();
        var trail = new AuditTrail(disk);
        var (first, _) = (trail.Begin(Halt), trail.Begin(Halt));
        trail.End(first, 404, "No such product.");

        Assert.That(
            new AuditTrail(disk).Newest(),
            Is.EqualTo(
                [Halt with { Number = 2 }, Halt with { Number = 1, Status = 404, Detail = "No such product." }]));
    }

    [Test]
    public void Entries_are_read_across_files_and_a_late_outcome_finds_its_entry()
    {
        var disk = new MemoryDisk();
        var trail = new AuditTrail(disk);
        var entries = Fill(trail);
        trail.End(entries[0], 200, detail: null);

        Assert.That(disk.List().Count(), Is.EqualTo(3));
        Assert.That(trail.Newest().Select(entry => entry.Number), Is.EqualTo(Enumerable.Range(1, 30).Reverse()));
        Assert.That(trail.Newest(before: 3).Select(entry => entry.Status), Is.EqualTo(new int?[] { null, 200 }));
    }

    [Test]
    public void A_bounded_trail_forgets_its_oldest_file()
    {
        var trail = new AuditTrail(new MemoryDisk(), filesKept: 2);
        trail.End(Fill(trail)[0], 200, detail: null);

        Assert.That(trail.Newest().Select(entry => entry.Number), Is.EqualTo(Enumerable.Range(12, 19).Reverse()));
    }

    /// <summary>Eleven of these fill a file.</summary>
    private static List<AuditEntry> Fill(AuditTrail trail) =>
        [.. Enumerable.Range(0, 30).Select(_ => trail.Begin(Halt with { Body = new string('x', 100_000) }))];
}
