using NodaTime;
using Venue.Engine;
using Venue.Engine.Scripting;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.Gateway.Sessions;
using Venue.Runtime.Toml;

namespace Venue.Certifier.Scenarios;

/// <summary>One test of a client. Its setup is done before the client is told that it has begun.</summary>
internal sealed record Scenario(string Suite, string Id, string Title, TomlPlace Place)
{
    public IReadOnlyList<FixVersion> Versions { get; init; } = FixVersions.All;

    /// <summary>The time in New York at which the scenario's day begins.</summary>
    public LocalTime Start { get; init; }

    public IReadOnlyList<Step> Setup { get; init; } = [];

    public IReadOnlyList<Step> Steps { get; init; } = [];

    public IReadOnlyList<SessionRole> Sessions { get; init; } = [SessionRole.Trading];

    public IReadOnlyList<ListingNeed> Listings { get; init; } = [];

    /// <summary>Scripted answers to the client's requests, which are tried before the user's own.</summary>
    public IReadOnlyList<Rule> Rules { get; init; } = [];

    /// <summary>A run with no choice of scenarios leaves it out.</summary>
    public bool IsOptional { get; init; }

    public string? FindUnlisted(Exchange exchange) =>
        Listings.Select(need => need.Mistake(exchange)).FirstOrDefault(found => found is not null);
}

internal abstract record Step(TomlPlace Place, string? Say, SessionRole Session)
{
    public abstract string Description { get; }
}

/// <summary>Something that the venue, or another trader, does.</summary>
internal sealed record VenueAction(
    TomlPlace Place, string? Say, SessionRole Session, string What, Func<IScenarioRun, Task> Play)
    : Step(Place, Say, Session)
{
    public override string Description => Say is null ? What : $"{Say} ({What.TrimEnd('.')}.)";
}

/// <summary>What the relay does with a message once it is graded.</summary>
internal enum Delivery
{
    Pass,
    Hold,
    Lose,
}

/// <summary>A message that the client must send next.</summary>
internal sealed record Expectation(
    TomlPlace Place, string? Say, SessionRole Session, string Type, IReadOnlyList<FieldRule> Fields)
    : Step(Place, Say, Session)
{
    /// <summary>Lets later steps refer to this message's fields.</summary>
    public string? Name { get; init; }

    public Delivery Delivery { get; init; }

    /// <summary>The venue is meant to reject the message.</summary>
    public bool IsRejected { get; init; }

    public Exemption? Exemption { get; init; }

    public override string Description => Say ?? $"Send a {FixNames.Standard.Mention(Type)}.";

    public bool Needs(int tag) => Fields.Any(rule => rule.Tag == tag && !rule.Choices.Contains(null));
}

/// <summary>Another answer that is correct FIX, but shows that the scenario cannot test this client.</summary>
internal sealed record Exemption(string Reason, IReadOnlyList<FieldRule> Fields);

/// <summary>
/// The patterns that a field may fit. Null stands for a field that is left out, and $ begins a variable.
/// </summary>
internal sealed record FieldRule(int Tag, IReadOnlyList<string?> Choices);
