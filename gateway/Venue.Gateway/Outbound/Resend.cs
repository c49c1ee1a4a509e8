using System.Buffers;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Outbound;

/// <summary>The answer to one ResendRequest: the stored reports again, and gap fills over everything else.</summary>
internal sealed class Resend(StoredReports reports, long firstSeqNum, long offset)
{
    private const int PieceBytes = 64 << 10;

    /// <summary>
    /// Yields the answer a piece at a time, with the numbers covered so far. Each piece reuses the buffer.
    /// </summary>
    public IEnumerable<(ReadOnlyMemory<byte> Bytes, NumberRange Covered)> Pieces(Envelope envelope)
    {
        var piece = new ArrayBufferWriter<byte>();
        var next = firstSeqNum;
        foreach (var report in reports.Read())
        {
            var seqNum = report.Number - offset;
            FillGap(piece, envelope, next, seqNum);
            envelope.Wrap(piece, report.Type, seqNum, FixTime.Now, report.Body, report.SendingTime);
            next = seqNum + 1;
            if (piece.WrittenCount >= PieceBytes)
            {
                yield return (piece.WrittenMemory, reports.Numbers with { Last = report.Number });
                piece.ResetWrittenCount();
            }
        }

        FillGap(piece, envelope, next, reports.Numbers.Last - offset + 1);
        yield return (piece.WrittenMemory, reports.Numbers);
    }

    private static void FillGap(ArrayBufferWriter<byte> piece, Envelope envelope, long from, long to)
    {
        if (from >= to)
            return;

        var now = FixTime.Now;
        var body = new FixWriter().Add(Tags.NewSeqNo, to).Add(Tags.GapFillFlag, true);
        envelope.Wrap(piece, MsgType.SEQUENCE_RESET, from, now, body.Written, firstSent: now);
    }
}
