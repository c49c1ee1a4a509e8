using Venue.Engine.Books;
using Venue.Engine.Calendars;

namespace Venue.Engine.Markets;

/// <summary>Tells a trader whose order came in the wrong phase when the book will take it.</summary>
internal static class PhaseNotice
{
    public static string For(Market market, Book book, Instant now)
    {
        var outlook = PhaseSchedule.Outlook(market, book, now);
        if (book.Phase.IsCall())
        {
            var opens = outlook.Where(change => change.Phase == Phase.Open)
                .Select(change => market.Describe(change.Time));
            return $"{book.Symbol} is in its {book.Phase.Name()} and takes only resting limit orders (Day, GTC or "
                + $"GTD); it takes this order from {opens.FirstOrDefault() ?? "its next open"}.";
        }

        var next = outlook.Where(change => change.Phase.TakesOrders()).Select(change => market.Describe(change.Time));
        var advice = next.FirstOrDefault() is { } time ? $"it next takes orders at {time}"
            : market.Halt == Halt.UntilResumed ? "it next takes orders when the operator resumes it"
            : "it takes no more orders";
        return $"{book.Symbol} is {book.Phase.Name()}; {advice}.";
    }
}
