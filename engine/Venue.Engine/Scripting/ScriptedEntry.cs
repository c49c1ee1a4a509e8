using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>Stands before the books while there are rules or scripts, and decides who answers each request.</summary>
internal sealed class ScriptedEntry(
    OrderStore orders, InstrumentLookup instruments, OrderHandler entry, Routes routes, ScriptState scripts,
    ScriptRunner runner)
{
    public Rejection? Submit(Trader trader, in OrderRequest request)
    {
        if (trader.Slots[request.Id] is { IsNone: false } earlier && !OrderHandler.MayRepeat(orders[earlier], request))
            return entry.Repeat(orders[earlier], request);
        if (scripts.ChangedBy(trader, request.ClOrdId) is { } changing)
            return entry.Repeat(orders[changing.Slot], request);
        if (request.Fault is not null && request.Sent is not { IsPlayable: true })
            return entry.Submit(trader, request);

        return request.Kind == RequestKind.New ? Enter(trader, request) : Change(trader, request);
    }

    /// <summary>The request without its fault, which lies only in a term that no book offers.</summary>
    private static OrderRequest Playable(in OrderRequest request) => request is { Fault: not null, Sent: { } sent }
        ? request with { Fault = null, Fields = sent.Echo, Sent = null }
        : request with { Sent = null };

    private RuleTally? RuleFor(Trader trader, in OrderRequest request, ClientFields order = default) =>
        request.Sent is { } sent ? scripts.Rules.Take(trader.Firm, request.Kind, sent.Fields, order) : null;

    private Rejection? Enter(Trader trader, in OrderRequest request)
    {
        var taker = RuleFor(trader, request);
        if (taker is not null && taker.Rule.TurnsAway)
            return TurnAway(trader, request, taker);
        if (taker is null && request.Sent?.QuoteId is { } id
            && scripts.Quotes.Find(trader, id) is var quote && (quote is not null || request.IsTolerant))
            return Deal(trader, request, quote);

        var isScripted = taker is { Rule.Steps: [{ Kind: not StepKind.Book }, ..] };
        var rejection = isScripted ? entry.Submit(trader, Playable(request), routes.Script)
            : taker is null ? ToBook(trader, request)
            : Reporting(trader, request, taker.Rule.Steps[0], order => ToBook(trader, order));
        if (rejection is not null)
            return rejection;

        var order = orders[trader.Slots[request.Id]];
        if (request.Sent is not null && (isScripted || scripts.Rules.WatchesChanges))
            scripts.SentFields[order.Id] = request.Sent.Fields;
        if (taker is not null and not { Rule.Steps: [{ Kind: StepKind.Book }] })
            Play(order, request, taker.Label, taker.Rule.Steps.Skip(isScripted ? 0 : 1));
        return null;
    }

    private Rejection? ToBook(Trader trader, in OrderRequest request) => request.IsTolerant
        ? entry.Submit(trader, Playable(request), routes.House.For(request))
        : entry.Submit(trader, request);

    private void Play(in Order order, in OrderRequest request, string label, IEnumerable<Step> steps)
    {
        // The house has acknowledged an order that it took in place of the book.
        var script = scripts.ScriptOf(order);
        var isUnanswered = order.Place == Place.Script && !order.Special.IsWithHouse;
        script.Standing = isUnanswered ? OrderStatus.PendingNew : null;
        script.UnsupportedTerm = request.Fault;
        script.MayGoToHouse = request.IsTolerant;
        script.Show(order);
        scripts.Review();
        runner.Play(scripts.Begin(script, label, steps, request.Sent?.Fields ?? default, tookOrder: true));
    }

    private Rejection? Deal(Trader trader, in OrderRequest request, FirmQuote? quote)
    {
        var book = instruments.Find(request.Instrument).Book;
        if (FirmQuotes.Check(quote, request, book, orders.Stamps.Now) is { } refusal)
            return entry.Refuse(trader, Playable(request), refusal);
        if (entry.Submit(trader, Playable(request), routes.Script) is { } rejection)
            return rejection;

        var price = quote!.PriceFor(request).ToDecimal();
        quote.IsTaken = true;
        Step[] steps = [new(StepKind.Accept, "accept"), new(StepKind.Fill, $"fill rest at {price}") { Price = price }];
        Play(orders[trader.Slots[request.Id]], request, $"the quote {quote.Id}", steps);
        return null;
    }

    /// <summary>A request that is rejected or ignored at once needs no order, and leaves its ClOrdID free.</summary>
    private Rejection? TurnAway(Trader trader, in OrderRequest request, RuleTally taker)
    {
        var steps = taker.Rule.Steps;
        var rejection = steps[0].Kind == StepKind.Reject ? StepActions.RejectionOf(steps[0], RejectReason.Other) : null;
        if (rejection is not null)
            Reporting(trader, request, steps[0], refused => entry.Refuse(trader, refused, rejection));

        // With no order, nothing could end a hold or an await.
        var rest = steps.Skip(rejection is null ? 0 : 1)
            .TakeWhile(step => step.Kind is not (StepKind.Hold or StepKind.Await or StepKind.Ignore)).ToList();
        if (rest.Count > 0 && scripts.HasRoomFor(trader))
            runner.Play(scripts.Begin(SubjectOf(trader, request), taker.Label, rest));
        return rejection;
    }

    /// <summary>Plays a rule's first step, which comes before the request has an order.</summary>
    private Rejection? Reporting(Trader trader, OrderRequest request, Step step, Func<OrderRequest, Rejection?> work) =>
        step.Message is null ? work(request) : runner.Reporting(SubjectOf(trader, request), step, () => work(request));

    private Subject SubjectOf(Trader trader, in OrderRequest request) =>
        new(trader, request.Sent?.Fields ?? default, instruments.Find(request.Instrument).Book);

    private Rejection? Change(Trader trader, OrderRequest request)
    {
        // A client may name a change that is still open, as if it had been accepted.
        if (request.OrigClOrdId is { } named && scripts.ChangedBy(trader, named) is { } changing)
            request.OrigClOrdId = orders[changing.Slot].ClOrdId;

        var slot = orders.Find(trader, request);
        if (!slot.IsNone && (request.OrigClOrdId is null || orders[slot].HasClOrdId(request.OrigClOrdId)))
        {
            var isPlayable = request.Fault is null || orders[slot].Place == Place.Script;
            return isPlayable ? Change(orders[slot], request) : entry.Submit(trader, request);
        }

        return RuleFor(trader, request) is { Rule.TurnsAway: true } taker
            ? TurnAway(trader, request, taker)
            : entry.Submit(trader, request);
    }

    private Rejection? Change(in Order order, OrderRequest request)
    {
        var script = scripts.ByOrderId.GetValueOrDefault(order.Id);
        script?.UnsupportedTerm ??= request.Fault;
        var run = script?.Runs.Find(run => run.Awaits(request.Kind));
        run?.Steps.RemoveAt(0);
        if (run is null && RuleFor(order.Trader, request, scripts.SentFields.GetValueOrDefault(order.Id)) is { } taker)
            run = scripts.Begin(scripts.ScriptOf(order), taker.Label, taker.Rule.Steps, request: default);
        if (run is null)
            return entry.Submit(order.Trader, Playable(request), routes.Of(order));

        run.Subject = run.Subject with { Request = request.Sent?.Fields ?? default };
        scripts.Open(run, new OpenChange(Playable(request)));
        runner.Play(run);
        return null;
    }
}
