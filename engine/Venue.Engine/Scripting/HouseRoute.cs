using System.Text.RegularExpressions;
using Venue.Engine.Members;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>
/// Sends a tolerant order to its book if it can go there, and otherwise to the house, which holds it as it holds a
/// scripted one. The acknowledgement says which terms are not applied.
/// </summary>
internal sealed partial class HouseRoute(BookRoute book, ScriptRoute script, ScriptState scripts) : IRoute
{
    /// <summary>Those of the order in hand.</summary>
    private string? _unapplied;

    /// <summary>The route for this request, which may have terms that the gateway knows no book to offer.</summary>
    public HouseRoute For(in OrderRequest request)
    {
        _unapplied = request.Fault is { } fault ? request.Sent?.UnsupportedTerms ?? TermIn(fault) : null;
        return this;
    }

    public Rejection? CheckNew(in BookTerms terms)
    {
        if (_unapplied is null)
        {
            var rejection = book.CheckNew(terms);
            if (rejection?.Reason != RejectReason.Unsupported)
                return rejection;
            _unapplied = TermIn(rejection);
        }

        return script.CheckNew(terms);
    }

    public void Enter(in Order order)
    {
        if (_unapplied is null)
        {
            book.Enter(order);
            return;
        }

        script.Enter(order);
        scripts.ScriptOf(order);
        scripts.Review();
        Hold(order, _unapplied);
    }

    /// <summary>Acknowledges a scripted order as one that the house holds.</summary>
    public static void Hold(in Order order, string unapplied)
    {
        order.Set(order.Special with { IsWithHouse = true });
        order.Report(ExecutionKind.Accepted, text: $"The house holds this order. Not applied: {unapplied}.");
        order.Store.Listener.OnTolerated(
            order.Trader, $"An order went to the house, since no book offers {unapplied}.");
    }

    public Rejection? CheckReplace(in Order order, in BookTerms terms) => script.CheckReplace(order, terms);

    public bool IsOpenTo(in Order order, in BookTerms replace) => script.IsOpenTo(order, replace);

    public void Replace(in Order order, in BookTerms terms, ClOrdIdKey origClOrdId) =>
        script.Replace(order, terms, origClOrdId);

    public static string TermIn(Rejection rejection) =>
        Term().Match(rejection.Text) is { Success: true } term ? term.Value : "its type and time in force";

    /// <summary>Such as MinQty(110), or "all-or-none order (ExecInst G)".</summary>
    [GeneratedRegex(@"\w+\(\d+\)|(?<=\()ExecInst \w")]
    private static partial Regex Term();
}
