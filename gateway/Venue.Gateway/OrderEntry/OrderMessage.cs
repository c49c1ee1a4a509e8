using System.Text;
using Venue.Engine.Orders;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.OrderEntry;

/// <summary>
/// One order, cancel or replace, taken apart by <see cref="OrderFields"/>. It is used again for the next.
/// </summary>
internal sealed class OrderMessage(Limits limits, OrderDialect? dialect, TolerantOrders? tolerant)
{
    private readonly FieldPlaces _honoured = new();
    private readonly List<(int Tag, Range Value)> _inGroups = [];
    private byte[] _bytes = new byte[512];

    public EchoCollector Echo { get; } = new(limits);

    public LegReader Legs { get; } = new(isTolerant: tolerant is not null);

    public bool PossResend { get; private set; }

    /// <summary>Why one of its fields cannot be taken, if that is so.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Why no book takes one of its fields, if that is so.</summary>
    public string? UnsupportedTerm { get; private set; }

    /// <summary>The tags of all those fields.</summary>
    public List<int> UnsupportedTags { get; } = [];

    /// <summary>Whether its quantity and side are those of its currency pair's second currency.</summary>
    public bool IsInSecondCurrency { get; private set; }

    /// <summary>CashOrderQty(152), which no book takes.</summary>
    public decimal CashAmount { get; private set; }

    public Dictionary<int, int>? DataTags => dialect?.DataTags;

    /// <summary>Empty if the message does not have the field.</summary>
    public ReadOnlySpan<byte> this[int tag] => _honoured.ValueIn(_bytes, tag);

    public string? Text(int tag) => this[tag] is { IsEmpty: false } value ? Encoding.Latin1.GetString(value) : null;

    /// <summary>
    /// The same, for a field whose value mostly is what it was in the last message, and so needs no new string.
    /// </summary>
    public string? Text(int tag, ref string? last)
    {
        var value = this[tag];
        return value.IsEmpty ? null : Ascii.Equals(value, last) ? last : last = Encoding.Latin1.GetString(value);
    }

    public bool HasAny(ReadOnlySpan<int> tags) => _honoured.HasAny(tags);

    /// <summary>Whether the session's dialect takes the field for the client's own, whatever its value.</summary>
    public bool IsOwn(int tag) => dialect?.IsOwn(tag) == true;

    public void Read(string messageType, ReadOnlySpan<byte> frame, RequestKind kind, bool isMultileg)
    {
        if (_bytes.Length < frame.Length)
            _bytes = new byte[frame.Length];
        frame.CopyTo(_bytes);
        _honoured.Clear();
        Echo.Clear();
        Legs.Clear();
        _inGroups.Clear();
        PossResend = false;
        UnsupportedTerm = null;
        UnsupportedTags.Clear();
        CashAmount = 0;
        Refusal = dialect?.Read(messageType, frame, Echo);

        var end = 0;
        var index = 0;
        for (var field = new FixFields(frame, dialect?.DataTags); field.MoveNext(); index++)
        {
            end += field.Raw.Length;
            var value = (end - 1 - field.Value.Length)..(end - 1);
            var treatment = TreatmentOf(field.Tag);
            if (treatment is not (Treatment.Ignored or Treatment.Refused) && dialect?.IsInGroup(index) == true)
            {
                _inGroups.Add((field.Tag, value));
                continue;
            }

            if (treatment == Treatment.Ignored)
                ReadUnlisted(field, isMultileg);
            else if (treatment == Treatment.Refused)
                Refuse(field, kind);
            else if (treatment != Treatment.Echoed)
                Honour(field, value);

            if (treatment is Treatment.Echoed or Treatment.HonouredAndEchoed && field.Tag != Tags.NoPartyIDs)
                Echo.Add(field.Tag, field.Value);
        }

        if (_inGroups.Count > 0)
            HonourFromGroups();
        if (tolerant is not null)
            ReadTolerantly(tolerant, frame);
    }

    private void ReadTolerantly(TolerantOrders reader, ReadOnlySpan<byte> frame)
    {
        reader.Echo(frame, DataTags, Echo);
        var dealt = TolerantOrders.DealtIn(Text(Tags.Symbol), Text(Tags.Currency));
        IsInSecondCurrency = dealt == TolerantOrders.Dealt.Second;
        if (dealt != TolerantOrders.Dealt.Neither)
            _honoured.Hide(Tags.Currency);
    }

    private void Refuse(in FixFields field, RequestKind kind)
    {
        if (kind == RequestKind.Cancel || OrderFields.WhyRefused(field.Tag, field.Text) is not { } why)
            return;

        UnsupportedTerm ??= why;
        UnsupportedTags.Add(field.Tag);
        if (field.Tag == Tags.CashOrderQty)
            CashAmount = FixValues.ParseQuantity(field.Value) ?? 0;
    }

    /// <summary>A strike that is only to be echoed still tells two instruments apart.</summary>
    private Treatment TreatmentOf(int tag)
    {
        if (dialect?.IsOwn(tag) == true)
            return OrderFields.DescribesInstrument(tag) && !dialect.Redefines(tag)
                ? Treatment.Honoured
                : Treatment.Ignored;

        var usual = OrderFields.TreatmentOf(tag);
        return tolerant is not null && OrderFields.DescribesInstrument(tag) ? Treatment.HonouredAndEchoed : usual;
    }

    /// <summary>
    /// Some venues keep a term, such as the side, in a group. It counts if the order gives no other value.
    /// </summary>
    private void HonourFromGroups()
    {
        foreach (var entries in _inGroups.GroupBy(field => field.Tag, field => field.Value))
        {
            if (entries.All(value => _bytes.AsSpan(value).SequenceEqual(_bytes.AsSpan(entries.First()))))
                _honoured.TryAdd(entries.Key, entries.First());
        }
    }

    private void Honour(in FixFields field, Range value)
    {
        if (!_honoured.TryAdd(field.Tag, value) && !this[field.Tag].SequenceEqual(field.Value))
            Refusal ??= $"{OrderFields.Label(field.Tag)} appears twice, with two values; send one.";
    }

    /// <summary>The table has neither the header nor the members of groups.</summary>
    private void ReadUnlisted(in FixFields field, bool isMultileg)
    {
        if (Routing.Reversed(field.Tag) is not 0 and var back)
            Echo.Add(back, field.Value);
        else if (field.Tag is Tags.PartyID or Tags.PartyIDSource or Tags.PartyRole or Tags.PartySubID
            or Tags.PartySubIDType)
            Echo.AddToParties(field);
        else if (field.Tag == Tags.PossResend)
            PossResend = field.Value is [(byte)'Y'];
        else if (isMultileg && LegReader.Reads(field.Tag))
            Legs.Add(field);
    }
}
