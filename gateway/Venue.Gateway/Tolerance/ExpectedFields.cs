using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;

namespace Venue.Gateway.Tolerance;

/// <summary>The fields that many clients read from every ExecutionReport, and fail without.</summary>
internal static class ExpectedFields
{
    private static readonly int[] All = [Tags.LastQty, Tags.LastPx, Tags.Price, Tags.MinQty];

    /// <summary>Gives 0 to those that the report lacks, unless the dialect has a value for them.</summary>
    public static FixWriter AddZeros(this FixWriter report, Dialect dialect)
    {
        Span<bool> isThere = stackalloc bool[All.Length];
        for (var field = new FixFields(report.Written, dialect.Dictionary?.DataTags); field.MoveNext();)
        {
            if (Array.IndexOf(All, field.Tag) is >= 0 and var index)
                isThere[index] = true;
        }

        for (var index = 0; index < All.Length; index++)
        {
            if (!isThere[index] && (dialect.Added.Count == 0 || !Adds(dialect, All[index])))
                report.Add(All[index], 0);
        }

        return report;
    }

    private static bool Adds(Dialect dialect, int tag) => dialect.Added.Any(added =>
        added.Tag == tag && added.MessageType is MsgType.EXECUTION_REPORT or AddedField.EveryMessage);
}
