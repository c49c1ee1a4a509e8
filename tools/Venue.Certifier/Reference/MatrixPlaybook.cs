using QuickFix.Fields;
using Venue.Client;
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

    public static Action<Desk>? For(string scenario) => scenario switch
    {
        "matrix-a1a" or "matrix-a1b" or "matrix-e1b" or "matrix-e1c" or "matrix-e1d"
            or "matrix-f1c" or "matrix-j1d" or "matrix-l1a" => desk => Order(desk),
        "matrix-b1a" => desk => Order(desk).When(Accepted, _ => desk.Cancel()),
        "matrix-b1b" or "matrix-b1c" => desk => Order(desk).When(Traded(2000), _ => desk.Cancel()),
        "matrix-c1a" => desk => Order(desk).When(Accepted, _ => desk.Replace(100, 11000)),
        "matrix-c1b" => desk => Order(desk).When(Traded(1000), _ => desk.Replace(100, 12000)),
        "matrix-c2a" => desk => Order(desk).When(Traded(1000), _ => desk.Replace(100.5m)),
        "matrix-c3a" => desk => Order(desk).When(Traded(1000), _ => desk.Replace(100, 8000)),
        "matrix-c3b" or "matrix-c3c" => desk => Order(desk).When(Accepted, _ => desk.Replace(100, 7000)),
        "matrix-d1a" or "matrix-d1b" or "matrix-d1c" => desk => Order(desk).When(Traded(1000), _ => desk.Replace(100, 8000))
            .When(Traded(3500), _ => desk.Replace(100, 6000)),
        "matrix-h1a" or "matrix-j1c" => desk => Order(desk, GoodTillCancel),
        "matrix-h1c" => desk => Order(desk, GoodTillCancel).When(Restated, _ => desk.Cancel()),
        "matrix-h1d" => desk => Order(desk, GoodTillCancel).When(Restated, _ => desk.Replace(100, 15000)),
        "matrix-i1a" => desk => Order(desk, FillOrKill),
        "matrix-i1b" => desk => Order(desk, ImmediateOrCancel),
        "matrix-j1b" => desk => Order(desk).When(Traded(5000), _ => desk.Cancel()),
        _ => null,
    };

    public static void ShowState(Desk desk)
    {
        if (desk.LatestReport is { } report)
            desk.Sell(report.Number(Tags.CumQty) + 1, 101).Sell(report.Number(Tags.LeavesQty) + 1, 102);
    }

    private static Desk Order(Desk desk, char? timeInForce = null) => desk.Buy(10_000, 100, (Tags.TimeInForce, timeInForce));

    private static bool Accepted(FixMessage report) => report.Is(ExecType.NEW);

    private static bool Restated(FixMessage report) => report.Is(ExecType.RESTATED);

    private static Func<FixMessage, bool> Traded(int lots) => report => report.Number(Tags.CumQty) == lots;
}
