using NodaTime;
using Venue.Certifier.Wire;
using Venue.Engine;
using Venue.Engine.Markets;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;
using Venue.Runtime.Toml;

namespace Venue.Certifier.Scenarios;

/// <summary>A step can be played only if the venue lists one of these symbols or products.</summary>
internal sealed record ListingNeed(TomlPlace Place, IReadOnlyList<string> Symbols)
{
    /// <summary>Refuses a scenario that no client could pass, because it names what the venue will not list.</summary>
    public static void Check(IReadOnlyList<Scenario> scenarios, VenueSettings venue)
    {
        var unmet = scenarios.SelectMany(scenario => scenario.Listings).ToList();
        if (venue.AnySymbol || unmet.Count == 0)
            return;

        // Each scenario takes a business day, and a contract may be listed on any of them.
        var exchange = Preview.Of(venue with { Clock = PrivateVenue.Eve });
        for (var day = 1; day <= 2 * scenarios.Count + 1 && unmet.Count > 0; day++)
        {
            exchange.AdvanceTo(PrivateVenue.Eve + Duration.FromDays(day));
            unmet.RemoveAll(need => need.Mistake(exchange) is null);
        }

        if (unmet is [var first, ..])
            throw new RefusedException(first.Mistake(exchange)!);
    }

    public string? Mistake(Exchange exchange) =>
        Symbols.Any(symbol =>
            exchange.Markets.FindListed(symbol) is not null || exchange.Markets.FindMarket(symbol) is not null)
            ? null
            : Place.Error(UnknownSymbol.Explain(exchange.Markets, Symbols[0])).Message;
}
