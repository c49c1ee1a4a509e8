using Venue.Admin.Settings;
using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Pricing;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal static class ProductRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/products", (Sequencer ring, [AsParameters] ProductPage page) => page.ReadAsync(ring, Products))
            .WithSummary("Every product, with its phase and its next change.");
        api.MapGet(
            "/instruments", (Sequencer ring, [AsParameters] ProductPage page) => page.ReadAsync(ring, Instruments))
            .WithSummary("Every listed book, or one product's, with its dates and limits.");
        api.MapGet("/instruments/{symbol}", (Sequencer ring, string symbol) =>
                ring.QueryAsync(exchange => Instrument(exchange, exchange.Markets.Book(symbol))))
            .WithSummary("One book's dates and limits.");
        api.MapPost("/catalogue", ReloadAsync)
            .WithSummary(
                "Reads the configured catalogue files again. A change that would strand orders or positions is "
                    + "refused.");
    }

    public static IEnumerable<ProductView> Products(Exchange exchange, Market market) =>
        [Product(market, exchange.Now)];

    public static IEnumerable<InstrumentView> Instruments(Exchange exchange, Market market) =>
        Listed(market).Select(book => Instrument(exchange, book));

    public static IEnumerable<Book> Listed(Market market) => market.Books.Where(book => book.IsListed)
        .OrderBy(book => book.Kind).ThenBy(book => book.Front.Terms.Ends).ThenBy(book => book.Back?.Terms.Ends);

    private static async Task<List<ProductView>> ReloadAsync(Sequencer ring, AdminSettings settings)
    {
        await ring.ExecuteAsync(settings.ReadCatalogue(), _ => true);
        return await new ProductPage().ReadAsync(ring, Products);
    }

    private static ProductView Product(Market market, Instant now)
    {
        var product = market.Product;
        var next = PhaseSchedule.Outlook(market, now).Cast<PhaseChange?>().FirstOrDefault();
        var books = Listed(market).ToList();
        return new ProductView(
            product.Symbol, product.Name, market.Day.Date.ToDateOnly(),
            PhaseSchedule.PhaseAt(market, market.Day, now).Name(),
            next?.Phase.Name(), market.Shown(next?.Time), product.Tick.ToDecimal(), product.Multiplier,
            product.Currency,
            product.HaltGroup, books.FirstOrDefault()?.Symbol,
            market.Futures.Count(future => future.Book.IsListed), books.Count)
        {
            Aliases = product.Aliases.Count == 0 ? null : product.Aliases,
            SecurityIds = product.SecurityIds.Count == 0 ? null
                : product.SecurityIds.DistinctBy(id => id.Source).ToDictionary(id => id.Source, id => id.Id),
        };
    }

    private static InstrumentView Instrument(Exchange exchange, Book book)
    {
        var front = exchange.Markets.Of(book.Front);
        var market = front.Market;
        var terms = front.Terms;
        var next = PhaseSchedule.Outlook(market, book, exchange.Now).Cast<PhaseChange?>().FirstOrDefault();
        var limits = book.IsOutrightPrice ? LegalPrices.DailyLimits(front) : null;
        return new InstrumentView(
            book.Symbol, market.Product.Symbol, ApiValues.Word(book.Kind), book.Phase.Name(),
            next?.Phase.Name(), market.Shown(next?.Time),
            book.Tick.ToDecimal(), terms.FirstNotice.Shown(), terms.LastTrade.Shown(), market.Shown(terms.Ends),
            book == front.Book ? front.Prices.PriorSettlement.Shown() : null,
            limits?.Lowest.ToDecimal(), limits?.Highest.ToDecimal());
    }
}
