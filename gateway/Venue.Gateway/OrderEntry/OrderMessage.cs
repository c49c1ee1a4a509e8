using System.Text;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.OrderEntry;

/// <summary>One order, cancel or replace, taken apart by <see cref="OrderFields"/>. It is used again for the next.</summary>
internal sealed class OrderMessage(Limits limits)
{
    private readonly Dictionary<int, Range> _honoured = [];
    private byte[] _bytes = new byte[512];

    public EchoCollector Echo { get; } = new(limits);

    public LegReader Legs { get; } = new();

    public bool PossResend { get; private set; }

    /// <summary>Why one of its fields cannot be taken, if that is so.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Empty if the message does not have the field.</summary>
    public ReadOnlySpan<byte> this[int tag] => _honoured.TryGetValue(tag, out var range) ? _bytes.AsSpan(range) : [];

    public string? Text(int tag) => this[tag] is { IsEmpty: false } value ? Encoding.Latin1.GetString(value) : null;

    public void Read(ReadOnlySpan<byte> frame, RequestKind kind, bool isMultileg)
    {
        if (_bytes.Length < frame.Length)
            _bytes = new byte[frame.Length];
        frame.CopyTo(_bytes);
        _honoured.Clear();
        Echo.Clear();
        Legs.Clear();
        (PossResend, Refusal) = (false, null);

        var end = 0;
        for (var field = new FixFields(frame); field.MoveNext();)
        {
            end += field.Raw.Length;
            var treatment = OrderFields.TreatmentOf(field.Tag);
            if (treatment == Treatment.Ignored)
                ReadUnlisted(field, isMultileg);
            else if (treatment == Treatment.Refused)
                Refusal ??= kind == RequestKind.Cancel ? null : OrderFields.WhyRefused(field.Tag, field.Text);
            else if (treatment != Treatment.Echoed)
                Honour(field, (end - 1 - field.Value.Length)..(end - 1));

            if (treatment is Treatment.Echoed or Treatment.HonouredAndEchoed && field.Tag != Tags.NoPartyIDs)
                Echo.Add(field.Tag, field.Value);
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
        else if (field.Tag is Tags.PartyID or Tags.PartyIDSource or Tags.PartyRole or Tags.PartySubID or Tags.PartySubIDType)
            Echo.AddToParties(field);
        else if (field.Tag == Tags.PossResend)
            PossResend = field.Value is [(byte)'Y'];
        else if (isMultileg && LegReader.Reads(field.Tag))
            Legs.Add(field);
    }
}
