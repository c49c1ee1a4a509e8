using Venue.Engine;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Runtime.Journal;
using Venue.Runtime.Records;

namespace Venue.Runtime.Journaling;

/// <summary>
/// Applies stored batches to a core, and checks that each gives the events that clients were told of.
/// </summary>
internal sealed class JournalReplay(Exchange exchange, IVenueOutput output, EventDigest digest)
{
    /// <summary>
    /// Batches are gathered to this size, so that there is something to look ahead in when each is small.
    /// </summary>
    private const int StretchBytes = 1 << 15;

    private readonly RecordWriter _stretch = new();
    private readonly List<(long Position, int End)> _batches = [];
    private readonly (int Trader, OrderRequest Request)[] _requests = new (int, OrderRequest)[Lookahead.Window];
    private int _decoded;
    private int _next;
    private long _commands;

    /// <summary>Gives the number of commands.</summary>
    public long Run(IEnumerable<JournalBatch> batches)
    {
        _commands = 0;
        foreach (var batch in batches)
        {
            _stretch.Append(batch.Records.Span);
            _batches.Add((batch.Position, _stretch.Length));
            if (_stretch.Length >= StretchBytes)
                ApplyStretch();
        }

        ApplyStretch();
        return _commands;
    }

    private static bool IsOrder(RecordKind kind) => kind is RecordKind.Order or RecordKind.PositionalOrder;

    private static JournalException Disagrees(long position, string detail) => new(
        $"Replaying the batch at journal position {position} does not reproduce the reports that were sent{detail}. "
        + "Nothing was changed. Open the folder with the release that wrote it, or with a newer one.");

    private void ApplyStretch()
    {
        var start = 0;
        foreach (var (position, end) in _batches)
        {
            try
            {
                ApplyBatch(position, start, end);
            }
            catch (RefusedException refused)
            {
                throw Disagrees(position, $" ({refused.Message})");
            }
            catch (Exception error) when (error is not (JournalException or OutOfMemoryException))
            {
                throw new JournalException(
                    $"A batch at or just after journal position {position} cannot be read by this release: "
                    + error.Message);
            }

            start = end;
        }

        _stretch.Clear();
        _batches.Clear();
    }

    private void ApplyBatch(long position, int start, int end)
    {
        long told = 0;
        var records = new RecordReader(_stretch.Written[start..end]);
        for (; records.TryNext(out var kind, out var record); start = end - records.Remaining)
        {
            if (IsOrder(kind))
                SubmitNext(start);
            else if (kind == RecordKind.Digest)
                told = record.Number();
            else if (kind == RecordKind.Time)
                exchange.AdvanceTo(Instant.FromUnixTimeMilliseconds(record.Number()));
            else if (kind == RecordKind.Operator)
                OperatorRecord.Read(ref record).ApplyTo(exchange);
            else
                output.Restore(kind, ref record, position);
            _commands += IsOrder(kind) || kind == RecordKind.Operator ? 1 : 0;
        }

        if (told != digest.Take())
            throw Disagrees(position, "");
    }

    private void SubmitNext(int offset)
    {
        if (_next == _decoded)
            DecodeAhead(offset);
        ref var next = ref _requests[_next++];
        exchange.Submit(exchange.Members.Traders[next.Trader], next.Request);
    }

    private void DecodeAhead(int offset)
    {
        _next = _decoded = 0;
        var traders = exchange.Members.Traders;
        var records = new RecordReader(_stretch.Written[offset..]);
        while (_decoded < _requests.Length && records.TryNext(out var kind, out var record))
        {
            if (!IsOrder(kind))
                continue;

            ref var ahead = ref _requests[_decoded++];
            ahead.Trader = record.Count();
            ahead.Request = OrderRecord.Read(kind, ref record);

            // A record between here and there may admit the trader.
            if (ahead.Trader < traders.Count)
                exchange.Lookahead.Add(traders[ahead.Trader], ahead.Request);
        }

        exchange.Lookahead.Fetch();
    }
}
