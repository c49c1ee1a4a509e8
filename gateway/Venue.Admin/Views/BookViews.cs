namespace Venue.Admin.Views;

internal sealed record LevelView(decimal Price, decimal Quantity);

internal sealed record StatisticsView(decimal? Open, decimal? High, decimal? Low, decimal? Last, decimal Volume);

internal sealed record BookView(
    string Symbol, string Phase, List<LevelView> Bids, List<LevelView> Asks,
    LevelView? Indicative, StatisticsView Statistics, ImpliedView? Implied, HoldView? Hold);

/// <summary>The best implied prices, for a product that has them.</summary>
internal sealed record ImpliedView(LevelView? Bid, LevelView? Ask);

/// <summary>A hold under an interval price limit, and the prices between which trading goes on.</summary>
internal sealed record HoldView(OffsetDateTime Until, decimal Lowest, decimal Highest);

/// <summary>Each point holds the shown lots at its price or better. Only the indicative price counts hidden ones.</summary>
internal sealed record AuctionView(string Symbol, string Phase, LevelView? Indicative, List<LevelView> Demand, List<LevelView> Supply);
