using Venue.Injector.Plans;
using Venue.Injector.Scores;

namespace Venue.Injector.Reports;

/// <summary>A reject costs an acceptor little, so a run that is full of them overstates it.</summary>
internal static class RejectAdvice
{
    /// <summary>A few changes always lose the race with a fill.</summary>
    private const double HarmlessShare = 0.05;

    /// <summary>Null unless most requests of some kind were rejected.</summary>
    public static string? For(Mix mix, Scoreboard scores)
    {
        var refused = Enum.GetValues<LoadRequestKind>()
            .Where(kind => 2 * scores.RejectedOf(kind) > scores.AnsweredOf(kind)).ToList();
        if (refused.Sum(scores.RejectedOf) <= HarmlessShare * scores.Answered || scores.Rejected == scores.Answered)
            return null;

        var counts = refused.Select(kind =>
            $"{scores.RejectedOf(kind):N0} of {scores.AnsweredOf(kind):N0} {Name(kind)}");
        var accepted = mix with
        {
            Cancel = refused.Contains(LoadRequestKind.Cancel) ? 0 : mix.Cancel,
            Replace = refused.Contains(LoadRequestKind.Replace) ? 0 : mix.Replace,
        };
        var advice = refused.Contains(LoadRequestKind.New)
            ? "if the reason is their price, change --price, --tick or --depth"
            : $"try --mix {(accepted.Cancel + accepted.Replace == 0 ? "new=100" : accepted)}";
        return $"The acceptor rejected {string.Join(" and ", counts)}, so these figures are partly those of rejects; "
            + $"{advice}.";
    }

    private static string Name(LoadRequestKind kind) => kind switch
    {
        LoadRequestKind.New => "new orders",
        LoadRequestKind.Cancel => "cancels",
        _ => "replaces",
    };
}
