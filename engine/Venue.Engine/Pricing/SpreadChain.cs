using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;

namespace Venue.Engine.Pricing;

/// <summary>Says which month each month with no trade in the window follows, and through which spread.</summary>
internal static class SpreadChain
{
    /// <summary>
    /// A lead comes before the months that follow it. Months that traded, or whose price was given, lead first. Where
    /// the spreads reach none of those, the nearest month with any price leads.
    /// </summary>
    public static IEnumerable<(Future Month, Future Lead, Book Spread)> Of(
        IEnumerable<Future> futures, Benchmark benchmark, ICollection<Book> traded)
    {
        var spreads = new Dictionary<(Contract, Contract), Book>();
        foreach (var book in traded)
        {
            if (book.Back is { } back)
                spreads[(book.Front, back)] = spreads[(back, book.Front)] = book;
        }

        var months = futures.OrderBy(future => future.Terms.Ends).ToList();
        var waiting = months.FindAll(month => !traded.Contains(month.Book) && !Daily(month).IsGiven);
        while (spreads.Count > 0)
        {
            if (NextLink() is var (month, lead, spread))
            {
                waiting.Remove(month);
                yield return (month, lead, spread);
            }
            else if (waiting.Find(future => Daily(future).Price is not null) is { } nearest)
            {
                waiting.Remove(nearest);
            }
            else
            {
                yield break;
            }
        }

        DailyPrice Daily(Future future) => future.Today[benchmark];

        (Future, Future, Book)? NextLink()
        {
            var leads = months.Except(waiting).ToList();
            foreach (var month in waiting)
            {
                if (leads.Find(lead => spreads.ContainsKey((month.Contract, lead.Contract))) is { } nearest)
                    return (month, nearest, spreads[(month.Contract, nearest.Contract)]);
            }

            return null;
        }
    }
}
