using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Messages;
using Venue.Gateway.Reports;
using Venue.Runtime.Journaling;
using Tags = QuickFix.Fields.Tags;

namespace Venue.Admin.Routes;

/// <summary>Every client's orders, as the operator sees and cancels them.</summary>
internal static class OrderRoutes
{
    private const int DefaultOrders = 100;
    private const int MostOrders = 500;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/orders", ListAsync)
            .WithSummary(
                "Open orders and those that ended today, newest first. Give an answer's next as before, for the next "
                    + "page.");
        api.MapGet("/orders/{id}", DescribeAsync)
            .WithSummary("An order, and the reports that its client was sent about it.");
        api.MapPost("/orders/{id}/cancel", (FixGateway gateway, long id, CancellationToken cancel) =>
                OrderSearch.WithAsync(gateway.Sequencer, id, (core, slot) => Cancel(gateway, core, slot), cancel))
            .WithSummary("Cancels any client's order. The client gets an unsolicited report.");
    }

    private static OrderView View(FixGateway gateway, Exchange exchange, OrderSlot slot)
    {
        var order = exchange.Orders[slot];
        var session = gateway.SessionOf(order.Trader);
        var book = order.Book;
        var script = exchange.Scripts.ByOrderId.GetValueOrDefault(order.Id);
        return new OrderView(
            order.Id, session?.CompId, session?.Version.Name(), order.Trader.Firm.Name, order.ClOrdId,
            order.Account,
            book.Symbol, ApiValues.Word(order.Side), book.Quantity(order.Quantity),
            order.Type.IsOffered() ? ApiValues.Word(order.Type) : $"{Tags.OrdType}={order.Type.Code()}",
            order.HasPrice ? order.Price.ToDecimal() : null, order.HasStopPrice ? order.StopPrice.ToDecimal() : null,
            order.TimeInForce.IsOffered()
                ? ApiValues.Word(order.TimeInForce)
                : $"{Tags.TimeInForce}={order.TimeInForce.Code()}",
            ApiValues.Word(order.ReportedStatus), order.IsLive, book.Quantity(order.Filled),
            order.Filled == 0 ? null : order.AveragePrice.ToDecimal(), book.Quantity(order.Leaves),
            script is not null, script is not null && script.Runs.Exists(run => run.IsHeld));
    }

    private static async Task<OrderPageView> ListAsync(
        FixGateway gateway, [AsParameters] OrderFilter filter, long? before, int? limit, CancellationToken cancel)
    {
        var size = limit ?? DefaultOrders;
        if (size is < 1 or > MostOrders)
            throw new RefusedException($"The limit must be from 1 to {MostOrders}.");
        if (before < 1)
            throw new RefusedException(
                "The parameter before must be an order's id, such as the next of the page before.");

        // One more than the page tells whether another page follows.
        var found = await OrderSearch.NewestAsync(
            gateway.Sequencer, exchange => filter.Prepare(exchange, gateway), (before ?? long.MaxValue) - 1, size + 1,
            cancel);
        var next = found.Count > size ? found[size - 1].Id : (long?)null;
        return await gateway.Sequencer.QueryAsync(exchange => new OrderPageView(
            [
                .. found.Take(size)
                    .Where(order => order.IsStillIn(exchange))
                    .Select(order => View(gateway, exchange, order.Slot))
            ],
            next,
            [
                .. gateway.Output.Rejected.NewestFirst
                    .Where(order => order.After >= (next ?? 0) && order.After < (before ?? long.MaxValue))
                    .Where(filter.ForRejected(exchange, gateway))
                    .Select(order => View(gateway, order))
            ]));
    }

    private static RejectedOrderView View(FixGateway gateway, RejectedOrder order)
    {
        var session = gateway.SessionOf(order.Trader);
        return new RejectedOrderView(
            order.ExecId, order.After, order.Time.ToDateTimeOffset(), session?.CompId, session?.Version.Name(),
            order.Trader.Firm.Name, order.ClOrdId, order.Account, order.Symbol,
            order.Side is { } side ? ApiValues.Word(side) : null, order.Quantity, order.Price.Shown(), order.Text);
    }

    private static async Task<OrderDetailView> DescribeAsync(FixGateway gateway, long id, CancellationToken cancel)
    {
        var (order, history) = await OrderSearch.WithAsync(gateway.Sequencer, id, (core, slot) => Query.Run(() =>
        {
            var view = View(gateway, core.Exchange, slot);
            return (view, gateway.HistoryOf(core.Exchange.Orders[slot], view.Scripted));
        }), cancel);
        var (reports, isComplete) = history?.Read(cancel) ?? ([], false);
        return new OrderDetailView(order, reports.ConvertAll(OrderEvents.View), isComplete);
    }

    private static OrderView Cancel(FixGateway gateway, JournaledExchange core, OrderSlot slot)
    {
        var order = core.Exchange.Orders[slot];
        if (!order.IsLive)
            throw new RefusedException(
                $"Order {order.Id} is {ApiValues.Word(order.Status)} already.", Refusal.Conflict);

        core.Execute(
            new CancelOrders(order.Trader.Name, "Cancelled by the operator.") { ClOrdId = order.ClOrdId });
        return Query.AfterCommand(() => View(gateway, core.Exchange, slot));
    }
}
