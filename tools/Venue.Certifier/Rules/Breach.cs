namespace Venue.Certifier.Rules;

internal enum BreachKind
{
    Quantities,
    AveragePrice,
    ExecId,
    AfterTheEnd,
    OrderState,
    Terms,
    ClOrdIdChain,
    Unanswered,
    GapNotAskedFor,
    SequenceTooLow,
    LateHeartbeat,
    Dictionary,
}

internal static class Breaches
{
    public static string Words(this BreachKind kind) => kind switch
    {
        BreachKind.Quantities => "Quantities do not add up",
        BreachKind.AveragePrice => "A wrong AvgPx",
        BreachKind.ExecId => "A repeated or missing ExecID",
        BreachKind.AfterTheEnd => "A report after the order's end",
        BreachKind.OrderState => "An impossible order state",
        BreachKind.Terms => "A report differs from its order",
        BreachKind.ClOrdIdChain => "A broken chain of ClOrdIDs",
        BreachKind.Unanswered => "An unanswered request",
        BreachKind.GapNotAskedFor => "A gap that was never asked for",
        BreachKind.SequenceTooLow => "A sequence number that is too low",
        BreachKind.LateHeartbeat => "A late heartbeat",
        _ => "A message outside the dictionary",
    };
}
