using System.Buffers;
using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;

namespace Venue.Gateway.Connections;

/// <summary>
/// The tags of a message that QuickFIX/n has accepted, in order. Another with the same tags has its required fields
/// and its groups right as well, so only its values need checking. Any value that is not plainly valid makes it no
/// match.
/// </summary>
internal sealed class MessageShape
{
    private const int MostFields = 128;
    private const int MostDigits = 18;

    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789."u8);

    private readonly Field[] _fields;

    private MessageShape(string type, Field[] fields)
    {
        Type = type;
        _fields = fields;
    }

    private enum Values : byte
    {
        /// <summary>Only the value that was accepted.</summary>
        Same,
        Text,
        Letter,
        Number,
        Time,
        SeqNum,
        SendingTime,
    }

    public string Type { get; }

    /// <summary>Null for a message with something unusual about it: a resend, raw data, or very many fields.</summary>
    public static MessageShape? Of(
        string type, ReadOnlySpan<byte> frame, DataDictionary rules, Dictionary<int, int>? dataTags)
    {
        var fields = new List<Field>();
        for (var field = new FixFields(frame, dataTags); field.MoveNext();)
        {
            if (field.Tag is <= 0 or Tags.PossDupFlag or Tags.PossResend
                || field.DataTag != 0
                || fields.Count == MostFields)
                return null;

            var definition = rules.FieldsByTag.GetValueOrDefault(field.Tag);
            var choices = !rules.AllowUnknownEnumValues && definition?.HasEnums() == true
                ? definition.EnumDict.Keys.Select(System.Text.Encoding.Latin1.GetBytes).ToArray()
                : null;
            var tagLength = field.Raw.Length - field.Value.Length - 1;
            fields.Add(
                new Field(field.Raw.ToArray(), tagLength, ValuesOf(field.Tag, definition, rules, type), choices));
        }

        return new MessageShape(type, [.. fields]);
    }

    /// <param name="frame">A whole frame, whose BodyLength and CheckSum are known to be right.</param>
    /// <param name="seqNum">The number that it must have.</param>
    /// <param name="clock">Judges its times.</param>
    public bool Matches(ReadOnlySpan<byte> frame, long seqNum, PlainTimes clock)
    {
        foreach (ref readonly var field in _fields.AsSpan())
        {
            if (field.Values < Values.SeqNum && frame.StartsWith(field.Raw))
            {
                frame = frame[field.Raw.Length..];
                continue;
            }

            if (!frame.StartsWith(field.Raw.AsSpan(0, field.TagLength)))
                return false;

            var value = frame.Slice(field.TagLength, FixFields.LengthToSoh(frame[field.TagLength..]));
            if (value.IsEmpty || !IsValid(field.Values, value, seqNum, clock) || !field.Allows(value))
                return false;
            frame = frame[(field.TagLength + value.Length + 1)..];
        }

        return frame.IsEmpty;
    }

    private static Values ValuesOf(int tag, DDField? definition, DataDictionary rules, string type) => tag switch
    {
        Tags.MsgSeqNum => Values.SeqNum,
        Tags.SendingTime => Values.SendingTime,
        Tags.BodyLength or Tags.CheckSum => Values.Text,
        Tags.BeginString or Tags.MsgType or Tags.SenderCompID or Tags.TargetCompID => Values.Same,
        _ when (rules.IsHeaderField(tag) && !Routing.Has(tag)) || Counts(rules.GetMapForMessage(type), tag) =>
            Values.Same,
        _ when definition is null || definition.FieldType == typeof(StringField) => Values.Text,
        _ when definition.FieldType == typeof(CharField) => Values.Letter,
        _ when definition.FieldType == typeof(DecimalField) => Values.Number,
        _ when definition.FieldType == typeof(DateTimeField) => Values.Time,
        _ => Values.Same,
    };

    private static bool Counts(DDMap? layout, int tag) =>
        layout is not null && (layout.IsGroup(tag) || layout.Groups.Values.Any(group => Counts(group, tag)));

    private static bool IsValid(Values values, ReadOnlySpan<byte> value, long seqNum, PlainTimes clock) => values switch
    {
        Values.Text => IsPrintable(value),
        Values.Letter => value.Length == 1 && IsPrintable(value),
        Values.Number => IsNumber(value[0] == '-' ? value[1..] : value),
        Values.Time => clock.IsTime(value),
        Values.SeqNum => PlainTimes.Digits(value) == seqNum,
        Values.SendingTime => clock.IsNow(value),
        _ => false,
    };

    private static bool IsPrintable(ReadOnlySpan<byte> value) => !value.ContainsAnyExceptInRange((byte)' ', (byte)'~');

    private static bool IsNumber(ReadOnlySpan<byte> value) =>
        value is [>= (byte)'0' and <= (byte)'9', ..] and { Length: <= MostDigits }
        && !value.ContainsAnyExcept(NumberBytes)
        && value.Count((byte)'.') <= 1;

    private readonly record struct Field(byte[] Raw, int TagLength, Values Values, byte[][]? Choices)
    {
        public bool Allows(ReadOnlySpan<byte> value)
        {
            foreach (var choice in Choices ?? [])
            {
                if (value.SequenceEqual(choice))
                    return true;
            }

            return Choices is null;
        }
    }
}
