using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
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

    [Test]
    public void An_order_sets_the_price_only_of_a_symbol_that_is_not_built_in_and_that_nobody_has_seen()
    {
        var venue = new SimulatedVenue(new MemoryDisk());
        venue.Core.Execute(AdoptRules.Latest with { OnDemandSymbols = 10 });
        var books = new QuotedBooks(quotesAll: true, fillsBoard: false);
        var builtIn = books.Describe(venue.Exchange).Find(book => book.Symbol == "MMWH26").Middle;
        books.Adopt(venue.Core, new Interest(new InstrumentName("SHOWN")));
        books.Adopt(venue.Core, new Interest(new InstrumentName("BTC/USD")));

        Assert.That(Bid("SHOWN", 95), Is.EqualTo(("SHOWN", 100m)));
        Assert.That(Bid("BTC/USD", 90_000), Is.EqualTo(("BTC/USD", 90_000m)), "It was shown at a nominal price.");
        Assert.That(Bid("MMWH26", 90), Is.EqualTo(("MMWH26", builtIn)));
        Assert.That(Bid("XYZ", 95), Is.EqualTo(("XYZ", 95m)));
        Assert.That(Bid("XYZ", 3, new() { Right = OptionRight.Call, Strike = 90 }), Is.EqualTo(("XYZ C90", 3m)));
        Assert.That(Bid("CRACK", -2, new() { IsSpread = true }), Is.EqualTo(("CRACK", -2m)));
        Assert.That(books.Describe(venue.Exchange).Find(book => book.Symbol == "CRACK").Lowest, Is.LessThan(-2));

        (string, decimal) Bid(string symbol, decimal price, InstrumentTraits? traits = null)
        {
            var details = new InstrumentDetails(null, null, InstrumentKind.Unstated, null, [])
            {
                Traits = traits ?? InstrumentTraits.None,
            };
            var interest = new Interest(new InstrumentName(symbol, null, details), Side.Buy, Price.From(price), 10);
            Assert.That(books.IsNews(interest));
            var book = books.Adopt(venue.Core, interest);
            return (book.Symbol, book.Middle);
        }
    }
}
