using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Runtime.Journal;
using Venue.Runtime.Records;

namespace Venue.Runtime.Journaling;

/// <summary>
/// The core with its journal: applies commands, records them by the batch, and replays them after a stop.
/// </summary>
internal sealed class JournaledExchange
{
    private readonly EventDigest _digest = new();
    private readonly Func<JournaledExchange, IVenueOutput> _output;
    private JournalReplay? _replay;
    private Instant _recordedTime;
    private ExceptionDispatchInfo? _failedAppend;

    /// <param name="journal">Where batches go.</param>
    /// <param name="output">Makes the output, which needs this object to write its own records.</param>
    public JournaledExchange(IJournal journal, Func<JournaledExchange, IVenueOutput> output)
    {
        Journal = journal;
        Exchange = new Exchange(_digest) { Rules = { Edition = Edition.First } };
        _output = output;
        Output = output(this);
    }

    public Exchange Exchange { get; }

    public IJournal Journal { get; }

    public IVenueOutput Output { get; }

    /// <summary>Set on a standby, which must add nothing of its own to the journal.</summary>
    public bool IsFollowing { get; set; }

    /// <summary>Set once the core takes new work.</summary>
    public MemoryBudget? Memory { get; set; }

    /// <summary>A recorded market, if one is being played.</summary>
    public IMarketFeed? Feed { get; set; }

    /// <summary>When the core or the feed next has something to do.</summary>
    public Instant NextDue => Feed is null ? Exchange.NextDue : Instant.Min(Exchange.NextDue, Feed.NextDue);

    /// <summary>The records that the next commit will write, at <see cref="IJournal.End"/>.</summary>
    public RecordWriter Batch { get; } = new();

    /// <summary>A core that has seen nothing yet, on the same journal.</summary>
    public JournaledExchange Blank() => new(Journal, _output);

    /// <summary>
    /// Replays the journal from a position, telling nobody, and goes live. Gives the number of commands.
    /// </summary>
    public long Replay(long from) => Replay(Journal.Read(from));

    /// <summary>Applies one batch that another core wrote, telling nobody.</summary>
    public void Follow(JournalBatch batch) => Replay([batch]);

    public void AdvanceTo(Instant time)
    {
        Feed?.PlayTo(time);
        StepTo(time);
    }

    /// <summary>Moves the core alone, without the feed.</summary>
    public void StepTo(Instant time)
    {
        // One step at a time, so that market data shows each moment of a jump and not only its end.
        while (Exchange.NextDue <= time)
        {
            Exchange.AdvanceTo(Exchange.NextDue);
            Output.EndCommand();
            RecordTime(always: true);
        }

        Exchange.AdvanceTo(time);
    }

    /// <summary>
    /// Journals the time itself. Commands do this for themselves; time in which nothing happens needs none.
    /// </summary>
    public void RecordTime(bool always = false)
    {
        if (always || _recordedTime != Exchange.Now)
            Batch.Begin(RecordKind.Time).Number((_recordedTime = Exchange.Now).ToUnixTimeMilliseconds()).End();
    }

    /// <summary>Gives the reason if the request was rejected.</summary>
    public Rejection? Submit(int trader, in OrderRequest request)
    {
        // The refusal is journaled with the request, so a replay with more memory gives the same report.
        // A cancel is let through, but without the fields that a rule or an echo would keep.
        if (Memory?.Shortage is { } shortage)
        {
            var fault = request.Kind == RequestKind.Cancel ? request.Fault : shortage;
            var fields = request.Kind == RequestKind.Cancel ? default : request.Fields;
            return RecordAndSubmit(trader, request with { Fault = fault, Fields = fields, Sent = null });
        }

        return request is { Sent: not null, Kind: not RequestKind.New }
            ? RecordAndSubmit(trader, Output.WithItsOrder(trader, request))
            : RecordAndSubmit(trader, request);
    }

    /// <exception cref="RefusedException">Nothing changed, and nothing was journaled.</exception>
    public void Execute(OperatorCommand command)
    {
        try
        {
            Memory?.Require(command.MemoryNeeded());
            command.ApplyTo(Exchange);
            RecordTime();
            OperatorRecord.Write(Batch.Begin(RecordKind.Operator), command);
            Batch.End();
            Output.EndCommand();
        }
        catch (Exception error) when (error is not RefusedException)
        {
            throw new CommandFailedException(command, error);
        }
    }

    /// <summary>
    /// Writes records ahead of the batch, in mid-command. A failure waits for the commit, which nothing can catch.
    /// </summary>
    public void AppendAhead(ReadOnlySpan<byte> records)
    {
        try
        {
            if (_failedAppend is null)
                Journal.Append(records);
        }
        catch (Exception error)
        {
            _failedAppend = ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>
    /// Makes the batch durable, and only then lets its messages go. Gives the time that the journal took.
    /// </summary>
    public TimeSpan Commit()
    {
        _failedAppend?.Throw();
        Output.Seal();
        if (_digest.Take() is not 0 and var digest)
            Batch.Begin(RecordKind.Digest).Number(digest).End();

        var took = TimeSpan.Zero;
        if (Batch.Length > 0)
        {
            var began = Stopwatch.GetTimestamp();
            Journal.Append(Batch.Written);
            took = Stopwatch.GetElapsedTime(began);
        }

        Batch.Clear();
        Output.Release();
        return took;
    }

    private Rejection? RecordAndSubmit(int trader, in OrderRequest request)
    {
        RecordTime();
        OrderRecord.Write(Batch.Begin(RecordKind.Order).Number(trader), request);
        Batch.End();
        var rejection = Exchange.Submit(Exchange.Members.Traders[trader], request);
        Output.EndCommand();
        return rejection;
    }

    private long Replay(IEnumerable<JournalBatch> batches)
    {
        _digest.Next = null;
        _replay ??= new JournalReplay(Exchange, Output, _digest);
        var commands = _replay.Run(batches);
        _recordedTime = Exchange.Now;
        _digest.Next = Output;
        return commands;
    }
}
