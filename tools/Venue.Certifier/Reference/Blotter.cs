using QuickFix.Fields;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Reference;

/// <summary>A fill. Its lots are negative for a sale.</summary>
internal sealed record Fill(string ExecId, decimal Lots, decimal Price);

/// <summary>The fills that stand, after busts and corrections.</summary>
internal sealed class Blotter
{
    public List<Fill> Fills { get; } = [];

    public decimal Position => Fills.Sum(fill => fill.Lots);

    public void Note(FixMessage report)
    {
        var amended = Fills.FindIndex(fill => fill.ExecId == report[Tags.ExecRefID]);
        if (amended >= 0 && report.IsBust())
            Fills.RemoveAt(amended);
        else if (amended >= 0 && report.IsCorrection())
            Fills[amended] = Fills[amended] with { Price = report.Amount(Tags.LastPx) };
        else if (report.IsFill())
            Fills.Add(
                new Fill(
                    report[Tags.ExecID]!, report.Amount(Tags.LastQty) * (report.IsSale() ? -1 : 1),
                    report.Amount(Tags.LastPx)));
    }
}

/// <summary>What an ExecutionReport says, in the spelling of any version.</summary>
internal static class ReportFacts
{
    public static decimal Amount(this FixMessage message, int tag) => message.Number(tag) ?? 0;

    public static bool IsSale(this FixMessage report) => report.Has(Tags.Side, QuickFix.Fields.Side.SELL);

    public static bool IsFill(this FixMessage report) =>
        report.Is(ExecType.TRADE) || report.Is(ExecType.PARTIAL_FILL) || report.Is(ExecType.FILL);

    public static bool IsBust(this FixMessage report) =>
        report.Is(ExecType.TRADE_CANCEL) || report.Has(Tags.ExecTransType, ExecTransType.CANCEL);

    public static bool IsCorrection(this FixMessage report) =>
        report.Is(ExecType.TRADE_CORRECT) || report.Has(Tags.ExecTransType, ExecTransType.CORRECT);

    public static bool Is(this FixMessage report, char execType) =>
        report.Has(Tags.ExecType, execType)
        && (report[Tags.ExecTransType] is null || report.Has(Tags.ExecTransType, ExecTransType.NEW));
}
