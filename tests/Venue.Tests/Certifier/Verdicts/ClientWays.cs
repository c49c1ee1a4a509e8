using Venue.FixSpec.Sessions;

namespace Venue.Tests.Certifier.Verdicts;

/// <summary>What FIX leaves open to a client. The wrong ways are in <see cref="Flaws"/>.</summary>
internal static class ClientWays
{
    /// <summary>One client has all of these, in every scenario.</summary>
    private static readonly Flaw[] Everywhere =
    [
        Habit("pads its prices", draft => [draft[44] is decimal price ? draft.With((44, price + 0.00000m)) : draft]),
        Habit("gives lots with decimals", draft =>
            [draft[38] is decimal lots ? draft.With((38, lots + 0.0m)) : draft]),
        Habit("says Day outright", draft => [draft.Type == "D" && draft[59] is null ? draft.With((59, '0')) : draft]),
        Habit("adds optional fields", draft => [draft.Type is "D" or "G" ? draft.With((1, "A1"), (58, "Hi")) : draft]),
        Habit("turns the body round", draft =>
            [draft.Type is "D" or "F" or "G" ? draft with { Fields = [.. Enumerable.Reverse(draft.Fields)] } : draft]),
        Habit("gives a reason for its Logout", draft => [draft.Type == "5" ? draft.With((58, "Goodbye")) : draft]),
        Habit("sends a Heartbeat before an order", draft => draft.Type == "D" ? [new Draft("0"), draft] : [draft]),
    ];

    public static Flaw Combined => new(Flaw.EveryScenario, "does all that is allowed everywhere", "Passed")
    {
        Sends = draft => Everywhere.Aggregate<Flaw, Draft[]>(
            [draft], (drafts, habit) => [.. drafts.SelectMany(habit.Sends)]),
    };

    public static Flaw[] Particular =>
    [
        new("venue-gap", "asks for just the lost report", "Passed") { Sends = AskingFor(1) },
        new("garbled", "asks for just the garbled report", "Passed") { Sends = AskingFor(1) },
        new("venue-gap-fill", "asks for just the gap", "Passed") { Sends = AskingFor(3) },
        new("venue-gap-fill", "writes infinity as FIX 4.1 did", "Passed")
        {
            Sends = draft => [draft.Type == "2" ? draft.With((16, 999_999)) : draft],
        },
        new("client-gap", "pads the price of a resend", "Passed")
        {
            Writes = draft => draft.Type == "D" && draft[43] is not null ? draft.With((44, "100.000")) : draft,
        },
        new("limit", "tests the line before an order", "Passed")
        {
            Sends = draft => draft.Type == "D" ? [new Draft("1", (112, "ping")), draft] : [draft],
        },
        new("limit", "rejects the News", "Passed")
        {
            Sends = draft => draft.Type == "D" ? [new Draft("j", (372, "B"), (380, 3)), draft] : [draft],
        },
    ];

    private static Flaw Habit(string habit, Func<Draft, Draft[]> sends) =>
        new(Flaw.EveryScenario, habit, "Passed") { Sends = sends };

    private static Func<Draft, Draft[]> AskingFor(int messages) =>
        draft => [draft.Type == "2" ? draft.With((16, (long)draft[7] + messages - 1)) : draft];
}
