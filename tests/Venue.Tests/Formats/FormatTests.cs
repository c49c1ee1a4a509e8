using Venue.Hosting.Journals;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Runtime.Records;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Formats;

/// <summary>
/// The folders beside this file are never changed once their version is released: every build opens them.
/// </summary>
internal sealed class FormatTests
{
    private static IEnumerable<int> Versions => Enumerable.Range(1, FileHeader.Version);

    [TestCaseSource(nameof(Versions))]
    public void A_folder_of_each_version_opens_with_its_content_and_replays_from_the_beginning(int version)
    {
        using var folder = new ScratchFolder();
        Copy(Stored(version), folder.Path);

        CheckContent(folder.Path);
    }

    [TestCaseSource(nameof(Versions))]
    public void A_venue_on_a_folder_of_each_version_resends_what_a_client_never_got(int version)
    {
        using var folder = new ScratchFolder();
        Copy(Stored(version), folder.Path);
        using var journal = new JournalInspector(folder.Path);
        var owed = journal.Dump(from: 0).Count(line => line.Contains(" report ") && line.Contains("BRAVO (FIX.4.4) #"));
        using var venue = new TestVenue(with: settings => settings with { DataFolder = folder.Path }, onDisk: true);

        var resent = venue.LogOn("BRAVO").Send("2", $"7=1|16={owed}").Drain();

        Assert.That(
            resent.Count(report => report.Has("43=Y") && report.Type != "4"), Is.EqualTo(owed).And.GreaterThan(20));
    }

    /// <summary>
    /// With VENUE_SAMPLE_FOLDER set, this also leaves the sample there, to be kept as the next version's.
    /// </summary>
    [Test]
    public void A_new_sample_has_every_kind_of_record_and_command_behind_its_snapshot()
    {
        using var folder = new ScratchFolder();
        SampleFolder.Write(folder.Path);
        var disk = DataFolder.JournalIn(folder.Path);
        var found = new HashSet<object>();
        foreach (var batch in new ReadOnlyJournal(disk).Read(new SnapshotStore(disk).Positions.Single()))
        {
            for (var records = new RecordReader(batch.Records.Span); records.TryNext(out var kind, out var record);)
                found.UnionWith(
                    kind == RecordKind.Operator ? [kind, OperatorRecord.Read(ref record).GetType()] : [kind]);
        }

        // Early reports come only by the megabyte, so EarlyReportTests has those.
        RecordKind[] others =
        [
            RecordKind.Item, RecordKind.EndOfList, RecordKind.EarlyReport, RecordKind.ReportRun,
            RecordKind.PositionalOrder,
        ];
        object[] wanted = [.. Enum.GetValues<RecordKind>().Except(others), .. OperatorRecord.Commands];
        Assert.That(found, Is.EquivalentTo(wanted));
        if (Environment.GetEnvironmentVariable("VENUE_SAMPLE_FOLDER") is { Length: > 0 } target)
            Copy(folder.Path, target);
        CheckContent(folder.Path);
    }

    private static string Stored(int version) => Path.Combine(AppContext.BaseDirectory, "Formats", $"v{version}");

    private static void CheckContent(string folder)
    {
        using var inspector = new JournalInspector(folder);
        Assert.That(inspector.Verify().Last(), Does.StartWith("The journal is whole"));
        Assert.That(inspector.Replay().First(), Does.Contain("from the beginning"));

        var venue = new SimulatedVenue(DataFolder.JournalIn(folder));
        using var journal = venue.Core.Journal;
        Assert.That(venue.Log, Is.Empty);
        Assert.That(venue.Recovery.Start.Position, Is.Positive);
        Assert.That(
            VisibleState.Of(venue.Exchange),
            Is.EqualTo(File.ReadAllLines(Path.Combine(folder, SampleFolder.Contents))));
    }

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(Path.Combine(to, "journal"));
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
            File.Copy(file, Path.Combine(to, Path.GetRelativePath(from, file)));
    }
}
