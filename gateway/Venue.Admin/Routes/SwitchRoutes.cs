using Venue.Admin.Views;
using Venue.Engine.Commands;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal sealed record SwitchRequest(
    string From, string To, List<FairValues> FairValues, bool DryRun = false, bool Force = false);

internal static class SwitchRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost(
            "/switches", (Sequencer ring, SwitchRequest request) => ring.CallAsync(core => Switch(core, request)))
            .WithSummary(
                "Moves all positions of one product to another and leaves it dormant, or with dryRun only reports what "
                    + "would happen.");
        api.MapGet("/switches", (Sequencer ring) =>
                ring.QueryAsync(exchange =>
                    exchange.Switches.ConvertAll(report => View(report, dryRun: false, notYet: null))))
            .WithSummary("The report of every switch that has been made, oldest first.");
    }

    private static SwitchView Switch(JournaledExchange core, SwitchRequest request)
    {
        if (request.FairValues.Contains(null!))
            throw new RefusedException("Each of the fairValues needs a month, and values for from and to.");

        var command = new SwitchLiquidity(request.From, request.To, request.FairValues) { Force = request.Force };
        var view = Query.Run(() => View(command.Plan(core.Exchange), request.DryRun, command.NotYet(core.Exchange)));
        if (!request.DryRun)
            core.Execute(command);
        return view;
    }

    private static SwitchView View(SwitchReport plan, bool dryRun, string? notYet)
    {
        var months = plan.Months.Select(month => new SwitchMonthView(
            month.Old, month.New, month.OldValue.ToDecimal(), month.NewValue.ToDecimal(), month.Ratio,
            -month.Lines.Sum(line => line.NewQuantity)));
        var lines = plan.Months.SelectMany(month => month.Lines, (month, line) => new SwitchLineView(
            line.Firm, line.Account, line.SubAccount, month.Old, line.OldQuantity,
            month.New, line.NewQuantity, line.DeltaDifference));

        // The exchange waives every fee of a switch.
        return new SwitchView(
            plan.From, plan.To, dryRun, notYet, plan.ClearingDate.ToDateOnly(), Fees: 0, [.. months], [.. lines]);
    }
}
