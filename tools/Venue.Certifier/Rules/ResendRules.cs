using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Rules;

/// <summary>What FIX 4.4, volume 2 asks of a ResendRequest and of a message that is sent again.</summary>
internal static class ResendRules
{
    /// <summary>An EndSeqNo of 0 stands for infinity.</summary>
    public static bool Reaches(FixMessage request, long seqNum) =>
        request.Number(Tags.EndSeqNo) is { } end && (end == 0 || end >= seqNum);

    public static void CheckRequest(FixMessage request, long firstMissing, long lastMissing) => AnswerChecks.Require(
        Reaches(request.Having(Tags.BeginSeqNo, (decimal)firstMissing), lastMissing),
        $"EndSeqNo(16) of the ResendRequest is {request[Tags.EndSeqNo] ?? "missing"}; expected 0, or at least "
        + $"{lastMissing}.");

    /// <summary>
    /// Only the header and trailer may change. A sender that no longer has the first SendingTime repeats the new one.
    /// </summary>
    public static void CheckCopy(FixMessage copy, FixMessage original)
    {
        copy.Having(Tags.OrigSendingTime, original[Tags.SendingTime], copy[Tags.SendingTime]);
        foreach (var tag in original.Fields.Concat(copy.Fields).Select(field => field.Tag).Where(IsBody).Distinct())
        {
            AnswerChecks.Require(
                copy.Values(tag).SequenceEqual(original.Values(tag)),
                $"{FixNames.Standard.Label(tag)} of the resent {FixNames.Standard.Mention(copy.Type)} is "
                + $"{Shown(copy, tag)}; the first time it was {Shown(original, tag)}.");
        }
    }

    private static bool IsBody(int tag) =>
        !FixFields.IsHeader(tag) && tag is not (Tags.SignatureLength or Tags.Signature or Tags.CheckSum);

    private static string Shown(FixMessage message, int tag) => string.Join(
        ", ", message.Values(tag).Select(value => FixNames.Standard.Shown(tag, value)).DefaultIfEmpty("missing"));
}
