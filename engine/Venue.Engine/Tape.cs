namespace Venue.Engine;

/// <summary>What every part of the core shares: venue time, the rules, the next identifiers, and who is told of events.</summary>
internal sealed class Tape(IMarketListener listener)
{
    public IMarketListener Listener { get; } = listener;

    public Instant Now { get; set; }

    public Rulebook Rules { get; set; } = Rulebook.Latest;

    public long LastOrderId { get; set; }

    public long LastExecId { get; set; }

    public long LastTradeId { get; set; }

    public long LastBlockId { get; set; }

    public void Report(in Order order, ExecutionKind kind, ClOrdIdKey? origClOrdId = null, string? text = null) =>
        Listener.OnExecution(order, new Execution(++LastExecId, kind) { OrigClOrdId = origClOrdId, Text = text });
}
