using System.Buffers;
using System.Text;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Connections;

/// <summary>
/// A framed message made ready for QuickFIX/n, with the little that must be known before it is parsed.
/// </summary>
internal readonly record struct InboundMessage(string Text, char Type, long SeqNum)
{
    /// <summary>
    /// Set if QuickFIX/n would find its BodyLength, CheckSum and first three tags right, which takes it far longer.
    /// </summary>
    public bool IsWellFramed { get; init; }

    /// <summary>
    /// A number with more digits than QuickFIX/n can read is given this value, which the core refuses in words.
    /// </summary>
    private const decimal TooLarge = 1e27m;

    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("-.0123456789"u8);

    public static InboundMessage From(ReadOnlySpan<byte> frame, Dictionary<int, int>? dataTags = null)
    {
        var type = '\0';
        var seqNum = 0L;
        var needsRepair = false;
        var isRegular = true;
        var index = 0;
        var left = frame.Length;
        for (var fields = new FixFields(frame, dataTags); fields.MoveNext(); index++)
        {
            isRegular &= IsRegular(fields, index, isLast: (left -= fields.Raw.Length) == 0);
            if (fields is { Tag: Tags.MsgType, Value: [var letter] } && type == '\0')
                type = (char)letter;
            else if (fields.Tag == Tags.MsgSeqNum && seqNum == 0)
                seqNum = fields.Number ?? 0;
            else
                needsRepair |= IsMishandled(fields, type) || IsTooLarge(fields);
        }

        var isIntact = FixFramer.HasRightCheckSum(frame);
        var text = Encoding.Latin1.GetString(needsRepair && isIntact ? Repaired(frame, type, dataTags) : frame);
        return new InboundMessage(text, type, seqNum) { IsWellFramed = isIntact && isRegular && !needsRepair };
    }

    /// <summary>
    /// QuickFIX/n counts the bytes of the fields as it would write them, and of the framing fields none.
    /// </summary>
    private static bool IsRegular(in FixFields field, int index, bool isLast) => field.Raw[0] != '0' && field.Tag switch
    {
        Tags.BeginString => index == 0,
        Tags.BodyLength => index == 1,
        Tags.MsgType => index == 2,
        Tags.CheckSum => isLast && index > 2 && char.IsAsciiDigit((char)field.Value[0]),
        _ => field.Tag > 0 && index > 2,
    };

    /// <summary>Fields that are valid FIX, that the venue has no use for, and that QuickFIX/n cannot parse.</summary>
    private static bool IsMishandled(in FixFields field, char type) => field.Tag switch
    {
        Tags.NoHops or Tags.HopCompID or Tags.HopSendingTime or Tags.HopRefID => true,
        Tags.NoMsgTypes or Tags.RefMsgType or Tags.MsgDirection or Tags.RefApplVerID or Tags.RefApplExtID
            or Tags.RefCstmApplVerID or Tags.DefaultVerIndicator => type == MsgType.LOGON[0],
        _ => field.IsData || field.DataTag != 0,
    };

    private static bool IsTooLarge(in FixFields field) =>
        field is { Value.Length: > 28, Tag: Tags.OrderQty or Tags.Price or Tags.StopPx or Tags.MaxFloor }
        && !field.Value.ContainsAnyExcept(NumberBytes)
        && !decimal.TryParse(field.Value, null, out _);

    private static ReadOnlySpan<byte> Repaired(ReadOnlySpan<byte> frame, char type, Dictionary<int, int>? dataTags)
    {
        var kept = new FixWriter();
        for (var fields = new FixFields(frame, dataTags); fields.MoveNext();)
        {
            if (IsTooLarge(fields))
                kept.Add(fields.Tag, TooLarge);
            else if (fields.Tag is not (Tags.BeginString or Tags.BodyLength or Tags.CheckSum)
                && !IsMishandled(fields, type))
                kept.AddFields(fields.Raw);
        }

        var repaired = new ArrayBufferWriter<byte>();
        FixWriter.Frame(repaired, FixFields.Find(frame, Tags.BeginString) ?? "", [], kept.Written);
        return repaired.WrittenSpan;
    }
}
