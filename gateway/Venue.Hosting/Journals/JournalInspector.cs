using Serilog.Core;
using Venue.Engine.Values;
using Venue.Gateway;
using Venue.Gateway.Sessions;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Storage;

namespace Venue.Hosting.Journals;

/// <summary>
/// Verifies, prints or replays a data folder's journal. Any fault ends in a <see cref="JournalException"/>.
/// </summary>
internal sealed class JournalInspector : IDisposable
{
    private readonly IDisk _disk;
    private readonly long[] _snapshots;
    private readonly ReadOnlyJournal _journal;

    public JournalInspector(string dataFolder)
    {
        _disk = DataFolder.JournalIn(dataFolder);
        if (!Directory.Exists(_disk.PathOf("")) || Segment.On(_disk).Length == 0)
            throw new RefusedException($"There is no journal in {dataFolder}; name a venue's data folder with --data.");

        _snapshots = new SnapshotStore(_disk).Positions;
        _journal = new ReadOnlyJournal(_disk);
        if (_snapshots.LastOrDefault() > _journal.End)
            throw _journal.Segments[^1].Damaged(_disk, _journal.End);
    }

    public IEnumerable<string> Verify()
    {
        foreach (var segment in _journal.Segments)
            yield return $"ok  {segment.Name}  {_journal.Read(segment).Count()} batches";
        if (JournalReader.EndOf(_disk, _journal.Segments[^1]) - _journal.End is > 0 and var torn)
            yield return $"    {torn} bytes follow: a write in progress, or a torn tail that the next start cuts";

        foreach (var position in _snapshots)
        {
            var needed = Restored(position).Output.Retain(from: 0);
            foreach (var span in needed.Where(span => !_journal.Holds(span.First) || !_journal.Holds(span.Last)))
                throw JournalReader.Missing(_disk, _journal.Holds(span.First) ? span.Last : span.First);
            yield return $"ok  {SnapshotStore.NameOf(position)}";
        }

        _ = _journal.Read(_snapshots.FirstOrDefault()).Count();
        yield return $"The journal is whole, to position {_journal.End}, in format version {FileHeader.Version}.";
    }

    public IEnumerable<string> Dump(long from)
    {
        var text = new RecordText();
        try
        {
            if (_journal.Segments[0].Start > 0 || from > 0)
                text.Learn(Recovery.Run(_journal, new SnapshotStore(_disk), Output, Logger.None).Core.Exchange.Members);
        }
        catch (JournalException)
        {
            // A journal that does not replay is the one most in need of reading. Its sessions go by their numbers.
        }

        return _journal.Segments.Where(segment => JournalReader.EndOf(_disk, segment) > from)
            .SelectMany(_journal.Read).Where(batch => batch.Position >= from).SelectMany(text.Lines);
    }

    public IEnumerable<string> Replay()
    {
        var isWhole = _journal.Segments[0].Start == 0
            && _journal.Segments.Zip(_journal.Segments.Skip(1))
                .All(pair => JournalReader.EndOf(_disk, pair.First) == pair.Second.Start);
        var start = isWhole ? 0 : _snapshots.FirstOrDefault();
        var core = start == 0 ? new JournaledExchange(_journal, Output) : Restored(start);
        var commands = core.Replay(start);
        var exchange = core.Exchange;
        yield return $"Replayed {commands} commands from "
            + $"{(start == 0 ? "the beginning" : SnapshotStore.NameOf(start))}; they give what clients were told.";
        yield return $"At {exchange.Now}: {exchange.Stamps.LastOrderId} orders and {exchange.Stamps.LastTradeId} "
            + $"trades so far, {exchange.Members.Firms.Sum(firm => firm.OpenOrders)} orders open.";
    }

    public void Dispose() => _journal.Dispose();

    private static GatewayOutput Output(JournaledExchange core) => new(core, new GatewaySettings(), Logger.None);

    private JournaledExchange Restored(long position)
    {
        var core = new JournaledExchange(_journal, Output);
        new SnapshotStore(_disk).Load(position, core);
        return core;
    }
}
