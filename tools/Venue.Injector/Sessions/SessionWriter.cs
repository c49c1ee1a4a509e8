using System.Buffers;
using System.Buffers.Text;
using System.Net.Sockets;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Injector.Plans;
using Venue.Injector.Scores;
using Venue.Injector.Timing;

namespace Venue.Injector.Sessions;

/// <summary>Encodes a session's messages and writes them in batches. Only the pacer's thread uses it.</summary>
internal sealed class SessionWriter(
    ClientSettings settings, Profile profile, Stream stream, Numbering numbering, byte[] idPrefix, OpenRequests open)
{
    private const int LongestNumber = 32;

    private readonly bool _hasTemplates = settings.Fields.Count + profile.Templates.Count + profile.Symbols.Count > 0;
    private readonly Dictionary<(LoadRequestKind, string), RequestTemplate> _templates = [];

    /// <summary>The order that each request is about, so that its cancel gets the same row of values.</summary>
    private readonly List<int> _orderOf = [];
    private readonly FixWriter _message = new();
    private readonly FixWriter _body = new();
    private readonly ArrayBufferWriter<byte> _batch = new();
    private long _nextNumber;
    private int _orders;

    public string? FirstRequest { get; private set; }

    public int WaitingBytes => _batch.WrittenCount;

    public long LastWrite { get; private set; } = Clock.Now;

    public void Add(in Request request, long due, Stage stage, long unixMillis)
    {
        _message.Clear();
        WriteOwnFields(request, unixMillis);
        if (_hasTemplates)
        {
            _orderOf.Add(request.Kind == LoadRequestKind.New ? _orders++ : _orderOf[(int)request.Original]);
            if (!_templates.TryGetValue((request.Kind, request.Symbol), out var template))
                _templates[(request.Kind, request.Symbol)] = template = new RequestTemplate(
                    profile, settings, request.Kind, request.Symbol);
            template.Write(_message, _body.Written, new Blanks(_nextNumber, _orderOf[^1], unixMillis));
        }
        else
        {
            _message.AddFields(_body.Written);
        }

        var type = RequestTemplate.TypeOf(request.Kind);
        FirstRequest ??= FixText.Masked(
            [.. numbering.Header(type, numbering.Next, unixMillis).Written, .. _message.Written]);
        open.Add(_nextNumber++, request, due, stage);
        numbering.Write(_batch, type, numbering.Next++, unixMillis, _message.Written);
    }

    public void Add(string type, FixWriter body)
    {
        open.AddOther(numbering.Next);
        _message.Clear().AddFields(numbering.UserHeader).AddFields(body.Written);
        numbering.Write(_batch, type, numbering.Next++, FixTime.Now, _message.Written);
    }

    /// <summary>Requests are never sent twice; one that was lost stays unanswered.</summary>
    public void AddGapFill(long from)
    {
        var now = FixTime.Now;
        _message.Clear().Add(Tags.PossDupFlag, true).AddTime(Tags.OrigSendingTime, now)
            .AddFields(numbering.UserHeader).Add(Tags.GapFillFlag, true).Add(Tags.NewSeqNo, numbering.Next);
        numbering.Write(_batch, MsgType.SEQUENCE_RESET, from, now, _message.Written);
    }

    /// <summary>Writes the batch, and says whether the acceptor held it up.</summary>
    /// <exception cref="IOException">The connection is closed, or the acceptor has stopped reading.</exception>
    public bool Flush()
    {
        if (WaitingBytes == 0)
            return false;

        settings.Log?.Write(settings.Sender, isInbound: false, _batch.WrittenSpan);

        // TLS hides the socket, so there a slow write has to stand for a full one.
        var start = Clock.Now;
        var isFull = (stream as NetworkStream)?.Socket.Poll(0, SelectMode.SelectWrite) == false;
        stream.Write(_batch.WrittenSpan);
        _batch.ResetWrittenCount();
        LastWrite = Clock.Now;
        return isFull || (stream is not NetworkStream && LastWrite - start > Clock.Millisecond);
    }

    private void WriteOwnFields(in Request request, long unixMillis)
    {
        _body.Clear().AddFields(request.Recorded?.Header);
        AddId(Tags.ClOrdID, _nextNumber);
        if (request.Kind != LoadRequestKind.New)
            AddId(Tags.OrigClOrdID, request.Original);
        _body.Add(Tags.Symbol, request.Symbol).Add(Tags.Side, request.Side).AddTime(Tags.TransactTime, unixMillis);
        AddNumber(Tags.OrderQty, request.Quantity);
        if (request.Kind != LoadRequestKind.Cancel)
        {
            _body.Add(
                Tags.HandlInst,
                request.Recorded?.HandlInst ?? QuickFix.Fields.HandlInst.AUTOMATED_EXECUTION_ORDER_PRIVATE)
                .Add(Tags.OrdType, request.Type).Add(Tags.TimeInForce, request.Lifetime);
            if (request.Price is { } price)
                AddNumber(Tags.Price, price);
        }

        request.Recorded?.Write(_body, unixMillis);
    }

    private void AddId(int tag, long number)
    {
        var value = _body.Open(tag, idPrefix.Length + LongestNumber);
        idPrefix.CopyTo(value);
        Utf8Formatter.TryFormat(number, value[idPrefix.Length..], out var digits);
        _body.Close(idPrefix.Length + digits);
    }

    private void AddNumber(int tag, decimal number)
    {
        number.TryFormat(_body.Open(tag, LongestNumber), out var length);
        _body.Close(length);
    }
}
