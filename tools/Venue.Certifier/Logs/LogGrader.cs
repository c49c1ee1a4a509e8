using System.Buffers;
using Venue.Certifier.Rules;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Certifier.Logs;

/// <summary>Grades both sides of a log, a message at a time. Beside the open orders, it keeps a fixed amount.</summary>
internal sealed class LogGrader
{
    /// <summary>So many ended orders are kept, to tell a report that comes after the end.</summary>
    private const int EndedKept = 20_000;

    /// <summary>A misfit costs an exception, so a kind of message is checked no further after so many.</summary>
    private const int MostMisfits = 1000;
    private const int FirstUserTag = 5000;

    private readonly UserDictionary? _dictionary;
    private readonly Directions<SideGrader> _sides;
    private readonly Dictionary<SideGrader, AwaitedAnswers> _awaited = [];
    private readonly OrderStories<GradedOrder> _orders = new();
    private readonly Queue<GradedOrder> _ended = [];
    private readonly Dictionary<(string Sender, string Type), int> _misfits = [];

    /// <param name="dictionary">The venue's own.</param>
    /// <param name="isComplete">Whether the log is known to have every message, so that it is no extract.</param>
    public LogGrader(UserDictionary? dictionary = null, bool isComplete = false)
    {
        _dictionary = dictionary;
        _sides = new(direction => new SideGrader(direction, Findings, Grade) { IsComplete = isComplete });
    }

    public Findings Findings { get; } = new();

    public long Messages { get; private set; }

    public long Orders { get; private set; }

    public void Take(LoggedMessage logged)
    {
        Messages++;
        var direction = _sides.KeyOf(logged);
        var side = _sides.Of(direction);
        side.Other = _sides.Of(direction.Reversed);
        side.Other.Other = side;
        if (LogPrinter.FrameFaults(logged).Any())
            Findings.Note(
                logged,
                $"A message from {logged.Sender} has a wrong length or checksum; the log may have been edited.");
        if (Roles.IsClients(logged.Type) is { } isClient)
        {
            Findings.NoteRole(logged.Sender, isClient);
            Findings.NoteRole(logged.Target, !isClient);
        }

        side.Take(logged);
    }

    public Findings Finish()
    {
        foreach (var side in _sides.All.OrderBy(side => !_awaited.ContainsKey(side)))
            side.Finish();
        foreach (var side in _sides.All)
            side.JudgeGaps();
        foreach (var (client, awaited) in _awaited)
            awaited.Finish(client.Other.Losses);
        return Findings;
    }

    private void Grade(LoggedMessage logged, SideGrader side)
    {
        CheckDictionary(logged, side.Version ?? side.Other.Version);
        if (side.ExecIds.WhyWrong(logged.Message) is { } wrong)
            Findings.Add(BreachKind.ExecId, logged.Sender, logged, wrong);

        var isRequest = Roles.IsOrderRequest(logged.Type);
        if (isRequest && !_awaited.ContainsKey(side))
            _awaited[side] = new AwaitedAnswers(Findings);
        if (isRequest)
            _awaited[side].OnRequest(logged, side.Other.Losses);
        else
            _awaited.GetValueOrDefault(side.Other)?.OnVenue(logged, side.Losses);

        var losses = side.Losses + side.Other.Losses;
        foreach (var order in _orders.Place(logged))
        {
            Orders += Roles.IsNewOrder(logged.Type) ? 1 : 0;
            if (isRequest)
                order.OnRequest(logged, losses, Findings);
            else
                order.OnAnswer(logged, losses, Findings);
            if (order.IsOver && !order.IsRetired)
                Retire(order);
        }
    }

    private void Retire(GradedOrder order)
    {
        order.IsRetired = true;
        _ended.Enqueue(order);
        if (_ended.Count <= EndedKept)
            return;

        var oldest = _ended.Dequeue();
        oldest.IsRetired = false;
        if (oldest.IsOver)
            _orders.Forget(oldest);
    }

    private void CheckDictionary(LoggedMessage logged, FixVersion? ofSession)
    {
        var message = logged.Message;
        var beginString = message[Tags.BeginString];
        var key = (logged.Sender, message.Type);
        if (logged.IsHeadless
            || beginString is "FIX.4.0" or "FIX.4.1"
            || _misfits.GetValueOrDefault(key) == MostMisfits)
            return;

        var version = beginString == ofSession?.BeginString() ? ofSession!.Value : FixNames.For(beginString).Version;
        if (DictionaryRules.WhyNot(Checkable(logged, version), version, _dictionary?.For(version)) is not { } why)
            return;

        Findings.Add(BreachKind.Dictionary, logged.Sender, logged, why);
        if ((_misfits[key] = _misfits.GetValueOrDefault(key) + 1) == MostMisfits)
            Findings.Note(
                logged, $"After {MostMisfits} misfits, messages of one type were no longer held to the dictionary.");
    }

    /// <summary>
    /// The message without its secrets, which the log may have masked, and without fields that are not known.
    /// </summary>
    private FixMessage Checkable(LoggedMessage logged, FixVersion version)
    {
        var known = FixDictionaries.For(version).FieldsByTag;
        bool IsUnknown(int tag) => _dictionary is null && tag >= FirstUserTag && !known.ContainsKey(tag);
        bool IsLeftOut(int tag) =>
            IsUnknown(tag) || FixText.IsSecret(tag) || FixText.IsSecret(FixFields.DataTagAfter(tag));

        var message = logged.Message;
        if (message.IsFramed && !message.Fields.Exists(field => IsLeftOut(field.Tag)))
            return message;
        if (message.Fields.Exists(field => IsUnknown(field.Tag)))
            Findings.Note(logged, $"{logged.Sender} sends fields of its own, which --dictionary would have checked.");

        var kept = new FixWriter();
        for (var field = new FixFields(message.Bytes); field.MoveNext();)
        {
            if (!IsLeftOut(field.Tag) && field.Tag is not (Tags.BeginString or Tags.BodyLength or Tags.CheckSum))
                kept.AddFields(field.Raw);
        }

        var frame = new ArrayBufferWriter<byte>();
        FixWriter.Frame(frame, version.BeginString(), [], kept.Written);
        return new FixMessage(frame.WrittenSpan);
    }
}
