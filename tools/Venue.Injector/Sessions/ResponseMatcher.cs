using System.Buffers.Text;
using System.Text;
using QuickFix.Fields;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Injector.Scores;

namespace Venue.Injector.Sessions;

/// <summary>Matches what a session receives to the requests that it sent.</summary>
internal sealed class ResponseMatcher(byte[] idPrefix, OpenRequests open, FilledOrders filled, Scoreboard scores)
{
    private static readonly byte[] ClOrdIdStart = Start(Tags.ClOrdID);
    private static readonly byte[] OriginalStart = Start(Tags.OrigClOrdID);
    private static readonly byte[] ExecTypeStart = Start(Tags.ExecType);
    private static readonly byte[] StatusStart = Start(Tags.OrdStatus);
    private static readonly byte[] TextStart = Start(Tags.Text);

    private bool _echoesOriginal;

    public void OnReport(ReadOnlySpan<byte> message, bool isCancelReject, long now)
    {
        var number = Number(Find(message, ClOrdIdStart));
        var execType = Find(message, ExecTypeStart) is [var code, ..] ? (char)code : '\0';
        _echoesOriginal = _echoesOriginal || !Find(message, OriginalStart).IsEmpty;
        if (number < 0 || execType is ExecType.PENDING_NEW or ExecType.PENDING_CANCEL or ExecType.PENDING_REPLACE)
            return;

        var isFill = execType is ExecType.TRADE or ExecType.FILL or ExecType.PARTIAL_FILL;
        if (isFill)
            scores.CountFill();
        if ((isFill || isCancelReject) && Find(message, StatusStart) is [(byte)OrdStatus.FILLED])
            filled.Add(number);

        // Some acceptors confirm a cancel under the order's own ClOrdID.
        var request = open.Take(number)
            ?? (execType == ExecType.CANCELED && !_echoesOriginal ? open.TakeCancelOf(number) : null);
        if (request is not { } answered)
            return;

        var isRejected = isCancelReject || execType == ExecType.REJECTED;
        if (isRejected)
            scores.FirstReject ??= FixText.Masked(message);
        scores.CountAnswer(answered, now, isRejected ? Reason(Find(message, TextStart)) : null);
    }

    /// <summary>A Reject or a BusinessMessageReject. False if it is not about a request.</summary>
    public bool OnReject(FixMessage reject, long now)
    {
        var request = open.Take(Number(Encoding.Latin1.GetBytes(reject[Tags.BusinessRejectRefID] ?? "")))
            ?? (long.TryParse(reject[Tags.RefSeqNum], out var seqNum) ? open.TakeBySeqNum(seqNum) : null);
        if (request is not { } answered)
            return false;

        var about = int.TryParse(reject[Tags.RefTagID], out var tag)
            ? $" [{FixNames.For(reject[Tags.BeginString]).Label(tag)}]"
            : "";
        scores.FirstReject ??= $"{reject}";
        scores.CountAnswer(answered, now, Reason(Encoding.Latin1.GetBytes(reject[Tags.Text] ?? "")) + about);
        return true;
    }

    private static byte[] Start(int tag) => Encoding.ASCII.GetBytes($"{(char)FixWriter.Soh}{tag}=");

    /// <summary>Searching for the few fields that matter costs less than walking through all of a report's.</summary>
    private static ReadOnlySpan<byte> Find(ReadOnlySpan<byte> message, byte[] start)
    {
        var rest = message.IndexOf(start) is >= 0 and var at ? message[(at + start.Length)..] : [];
        return rest[..Math.Max(0, rest.IndexOf(FixWriter.Soh))];
    }

    private long Number(ReadOnlySpan<byte> id) =>
        id.StartsWith(idPrefix) && Utf8Parser.TryParse(id[idPrefix.Length..], out long number, out _) ? number : -1;

    /// <summary>Our ClOrdIDs are taken out of the text, so that like rejects are counted together.</summary>
    private string Reason(ReadOnlySpan<byte> text)
    {
        var at = text.IndexOf(idPrefix);
        return text.IsEmpty ? "No reason was given."
            : at < 0 ? Encoding.UTF8.GetString(text)
            : $"{Encoding.UTF8.GetString(text[..at])}<id>"
                + Encoding.UTF8.GetString(text[(at + idPrefix.Length)..].TrimStart("0123456789"u8));
    }
}
