using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Values;
using Venue.Gateway;
using Venue.Gateway.Sessions;

namespace Venue.Admin.Views;

/// <summary>The core's types as the API shows them.</summary>
internal static class ApiValues
{
    /// <summary>An instant with the offset of the market's own time zone.</summary>
    public static DateTimeOffset? Shown(this Market market, Instant? time) =>
        time is { } given && given != Instant.MaxValue ? market.Local(given).ToDateTimeOffset() : null;

    public static DateOnly? Shown(this LocalDate? date) => date?.ToDateOnly();

    public static decimal? Shown(this Price? price) => price?.ToDecimal();

    public static decimal Quantity(this Book book, Int128 lots) => book.Product.QuantityOf(lots);

    public static LocalDate? Date(this DateOnly? date) => date is { } day ? LocalDate.FromDateOnly(day) : null;

    public static IEnumerable<Market> Chosen(this Exchange exchange, string? product) =>
        product is null ? exchange.Markets.All : [exchange.Markets.Market(product)];

    /// <summary>The firms of the simulated traders, each of which has one session of the same name.</summary>
    public static HashSet<string> SimulatedFirms(this FixGateway gateway) =>
        [.. gateway.Settings.OwnSessions.Select(session => session.Firm)];

    /// <summary>Whether a value passes a filter that wants all of it, in any letter case, or nothing.</summary>
    public static bool Is(this string? value, string? wanted) =>
        wanted is null || wanted.Equals(value, StringComparison.OrdinalIgnoreCase);

    /// <summary>Passes the book that is named, or all books of the product that is.</summary>
    public static Func<Book, bool> BookFilter(Exchange exchange, string? symbol)
    {
        var product = symbol is null ? null : exchange.Markets.FindMarket(symbol)?.Product.Symbol;
        var named = symbol is null ? null : exchange.Markets.Find(symbol);
        return product is null && named is null
            ? book => book.Symbol.Is(symbol) || book.Product.Symbol.Is(symbol)
            : book => book == named || book.Product.Symbol == product;
    }

    public static string? Identifier(string? text, string field) => text?.Length > Limits.IdentifierLength
        ? throw new RefusedException($"The {field} may have at most {Limits.IdentifierLength} characters.")
        : text;

    /// <summary>Reads one of an enum's names, in any letter case.</summary>
    public static T Choice<T>(string text, string field)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Cast<T?>()
            .FirstOrDefault(value => text.Replace("-", "").Equals($"{value}", StringComparison.OrdinalIgnoreCase))
        ?? throw new RefusedException(
            $"The {field} must be one of {string.Join(", ", Enum.GetValues<T>().Select(Word))}.");

    public static string Word<T>(T value)
        where T : struct, Enum => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
