using System.Buffers;
using System.Text;

namespace Venue.Gateway;

/// <summary>A framed message made ready for QuickFIX/n, with the little that must be known before it is parsed.</summary>
internal readonly record struct InboundMessage(string Text, char Type, long SeqNum)
{
    public static InboundMessage From(ReadOnlySpan<byte> frame)
    {
        var (type, seqNum, needsRepair) = ('\0', 0L, false);
        for (var fields = new FixFields(frame); fields.MoveNext();)
        {
            if (fields is { Tag: Tags.MsgType, Value: [var letter] } && type == '\0')
                type = (char)letter;
            else if (fields.Tag == Tags.MsgSeqNum && seqNum == 0)
                seqNum = fields.Number ?? 0;
            else
                needsRepair |= IsMishandled(fields, type);
        }

        var repairable = needsRepair && FixFramer.HasRightCheckSum(frame);
        return new InboundMessage(Encoding.Latin1.GetString(repairable ? Repaired(frame, type) : frame), type, seqNum);
    }

    /// <summary>Fields that are valid FIX, that the venue has no use for, and that QuickFIX/n cannot parse.</summary>
    private static bool IsMishandled(in FixFields field, char type) => field.Tag switch
    {
        Tags.NoHops or Tags.HopCompID or Tags.HopSendingTime or Tags.HopRefID => true,
        Tags.NoMsgTypes or Tags.RefMsgType or Tags.MsgDirection or Tags.RefApplVerID or Tags.RefApplExtID
            or Tags.RefCstmApplVerID or Tags.DefaultVerIndicator => type == MsgType.LOGON[0],
        _ => field.IsData || FixFields.DataTagAfter(field.Tag) != 0,
    };

    private static ReadOnlySpan<byte> Repaired(ReadOnlySpan<byte> frame, char type)
    {
        var kept = new FixWriter();
        for (var fields = new FixFields(frame); fields.MoveNext();)
        {
            if (fields.Tag is not (Tags.BeginString or Tags.BodyLength or Tags.CheckSum) && !IsMishandled(fields, type))
                kept.AddFields(fields.Raw);
        }

        var repaired = new ArrayBufferWriter<byte>();
        FixWriter.Frame(repaired, FixFields.Find(frame, Tags.BeginString) ?? "", [], kept.Written);
        return repaired.WrittenSpan;
    }
}
