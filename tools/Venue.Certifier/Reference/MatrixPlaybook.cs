using QuickFix.Fields;
using Venue.FixSpec.Wire;
using TimeInForce = QuickFix.Fields.TimeInForce;

namespace Venue.Certifier.Reference;

/// <summary>The reference client's part in each order state matrix.</summary>
internal static class MatrixPlaybook
{
    /// <summary>The headline of the News that follows a matrix's last report.</summary>
    public const string Over = "matrix-over";

    private const char GoodTillCancel = TimeInForce.GOOD_TILL_CANCEL;
    private const char ImmediateOrCancel = TimeInForce.IMMEDIATE_OR_CANCEL;
    private const char FillOrKill = TimeInForce.FILL_OR_KILL;

    public static Action<ReferenceTrader>? For(string scenario) => scenario switch
    {
        "matrix-a1a" or "matrix-a1b" or "matrix-e1b" or "matrix-e1c" or "matrix-e1d"
            or "matrix-f1c" or "matrix-j1d" or "matrix-l1a" => trader => Order(trader),
        "matrix-b1a" => trader => Order(trader).When(Accepted, _ => trader.Cancel()),
        "matrix-b1b" or "matrix-b1c" => trader => Order(trader).When(Traded(2000), _ => trader.Cancel()),
        "matrix-c1a" => trader => Order(trader).When(Accepted, _ => trader.Replace(100, 11000)),
        "matrix-c1b" => trader => Order(trader).When(Traded(1000), _ => trader.Replace(100, 12000)),
        "matrix-c2a" => trader => Order(trader).When(Traded(1000), _ => trader.Replace(100.5m)),
        "matrix-c3a" => trader => Order(trader).When(Traded(1000), _ => trader.Replace(100, 8000)),
        "matrix-c3b" or "matrix-c3c" => trader => Order(trader).When(Accepted, _ => trader.Replace(100, 7000)),
        "matrix-d1a" or "matrix-d1b" or "matrix-d1c" =>
            trader => Order(trader).When(Traded(1000), _ => trader.Replace(100, 8000))
                .When(Traded(3500), _ => trader.Replace(100, 6000)),
        "matrix-h1a" or "matrix-j1c" => trader => Order(trader, GoodTillCancel),
        "matrix-h1c" => trader => Order(trader, GoodTillCancel).When(Restated, _ => trader.Cancel()),
        "matrix-h1d" => trader => Order(trader, GoodTillCancel).When(Restated, _ => trader.Replace(100, 15000)),
        "matrix-i1a" => trader => Order(trader, FillOrKill),
        "matrix-i1b" => trader => Order(trader, ImmediateOrCancel),
        "matrix-j1b" => trader => Order(trader).When(Traded(5000), _ => trader.Cancel()),
        _ => null,
    };

    public static void ShowState(ReferenceTrader trader)
    {
        if (trader.LatestReport is { } report)
            trader.Sell(report.Amount(Tags.CumQty) + 1, 101).Sell(report.Amount(Tags.LeavesQty) + 1, 102);
    }

    private static ReferenceTrader Order(ReferenceTrader trader, char? timeInForce = null) =>
        trader.Buy(10_000, 100, (Tags.TimeInForce, timeInForce));

    private static bool Accepted(FixMessage report) => report.Is(ExecType.NEW);

    private static bool Restated(FixMessage report) => report.Is(ExecType.RESTATED);

    private static Func<FixMessage, bool> Traded(int lots) => report => report.Amount(Tags.CumQty) == lots;
}
