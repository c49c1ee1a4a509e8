using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>A cancel or replace that a script has taken, and has not yet accepted or rejected.</summary>
internal sealed class OpenChange(OrderRequest request)
{
    public OrderRequest Request { get; } = request;

    /// <summary>Whether the client has been told that it is pending.</summary>
    public bool IsPending { get; set; }
}

/// <summary>One rule's or operator's steps that are still to come. A hold or an await stays at their head.</summary>
internal sealed class Run(long number, string label, OrderScript? script, Subject subject)
{
    public long Number { get; } = number;

    public string Label { get; } = label;

    /// <summary>Null if it answers a message that made no order.</summary>
    public OrderScript? Script { get; } = script;

    public Subject Subject { get; set; } = subject;

    public List<Step> Steps { get; } = [];

    public List<OpenChange> Changes { get; } = [];

    /// <summary>When its wait ends.</summary>
    public Instant? Due { get; set; }

    /// <summary>Whether it took the order itself, and not a change to it.</summary>
    public bool TookOrder { get; init; }

    public bool IsHeld => Due is null && Steps is [{ Kind: StepKind.Hold }, ..];

    public bool OwesAnswer => Changes.Count > 0 || (TookOrder && Script!.IsUnanswered);

    public bool Awaits(RequestKind kind) => Due is null && Steps is [var next, ..] && next.Awaited == kind;
}

/// <summary>What the rules have to do with one order, which may be a scripted one or rest in a book.</summary>
internal sealed class OrderScript(OrderSlot slot)
{
    public OrderSlot Slot { get; } = slot;

    /// <summary>Oldest first.</summary>
    public List<Run> Runs { get; } = [];

    /// <summary>Pending new, stopped or done for the day: what its reports show while no change is pending.</summary>
    public OrderStatus? Standing { get; set; }

    /// <summary>Why no book would take it, if it has a term that only a script plays.</summary>
    public Rejection? UnsupportedTerm { get; set; }

    /// <summary>Whether the house takes it, in that case, when a step sends it to its book.</summary>
    public bool MayGoToHouse { get; set; }

    /// <summary>
    /// The ClOrdID that it had before a scripted cancel, which later reports of its trades still give.
    /// </summary>
    public string? WorkedAs { get; set; }

    /// <summary>The latest steps that could not apply, each with its reason.</summary>
    public List<string> Skipped { get; } = [];

    public bool IsUnanswered => Standing == OrderStatus.PendingNew;

    /// <summary>Gives the order the status that takes precedence in its reports.</summary>
    public void Show(in Order order)
    {
        var pending = Runs.SelectMany(run => run.Changes)
            .Where(change => change.IsPending)
            .Select(change => change.Request.Kind)
            .ToList();
        order.Overlay = !order.IsLive && order.Status != OrderStatus.Filled ? null
            : pending.Contains(RequestKind.Cancel) ? OrderStatus.PendingCancel
            : pending.Count > 0 ? OrderStatus.PendingReplace
            : order.IsLive ? Standing
            : null;
    }
}
