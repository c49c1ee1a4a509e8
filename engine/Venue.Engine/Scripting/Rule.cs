using Venue.Engine.Orders;

namespace Venue.Engine.Scripting;

/// <summary>Says which requests get these steps for an answer. The journal stores it as JSON.</summary>
internal sealed record Rule(RequestKind On, IReadOnlyList<Condition> When, IReadOnlyList<Step> Steps)
{
    public string? Name { get; init; }

    public int? Times { get; init; }

    /// <summary>The share of the matching requests that it takes, from 0 to 1.</summary>
    public decimal? Chance { get; init; }

    public int Seed { get; init; }
}
