using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Gateway.Sessions;
using Venue.Runtime.Storage;
using Venue.Tests.Support;
using Venue.Traders;

namespace Venue.Tests.Traders;

internal sealed class QuotedBookTests
{
    [Test]
    public void The_most_recently_used_symbols_are_quoted_and_a_forgotten_one_comes_back_when_named()
    {
        var venue = new SimulatedVenue(new MemoryDisk());
        venue.Core.Execute(AdoptRules.Latest with { OnDemandSymbols = 2000 });
        var books = new QuotedBooks(quotesAll: false, fillsBoard: false);
        for (var number = 0; number < 1050; number++)
            Name(number % 50 == 0 ? "AAPL" : $"S{number}");

        Assert.That(Quoted(), Does.Contain("AAPL").And.Contain("S1049").And.Not.Contain("S1"));
        Name("S1");
        Assert.That(Quoted(), Does.Contain("S1"));

        List<string> Quoted() => books.Describe(venue.Exchange).ConvertAll(book => book.Symbol);

        void Name(string symbol)
        {
            var interest = new Interest(new InstrumentName(symbol));
            if (books.IsNews(interest))
                books.Adopt(venue.Core, interest);
        }
    }
}
