using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Injector.Plans;

/// <summary>How one symbol is traded. What is not given comes from the flags.</summary>
internal sealed record SymbolTerms(decimal? Price, decimal? Tick, decimal? Quantity, IReadOnlyList<UserField> Fields);

/// <summary>What a counterparty needs in the requests: templates, the values for them, symbols and sessions.</summary>
internal sealed record Profile
{
    /// <summary>What a template may hold in braces, beside the columns of <see cref="Values"/>.</summary>
    public static readonly string[] Placeholders = [Counter, Order, Sender, Time];

    public const string Counter = "counter";
    public const string Order = "order";
    public const string Sender = "sender";
    public const string Time = "time";

    public IReadOnlyDictionary<LoadRequestKind, List<UserField>> Templates { get; init; } =
        new Dictionary<LoadRequestKind, List<UserField>>();

    /// <summary>Each column's cells. Orders take the rows in turn.</summary>
    public IReadOnlyDictionary<string, string[]> Values { get; init; } = new Dictionary<string, string[]>();

    public IReadOnlyDictionary<string, SymbolTerms> Symbols { get; init; } = new Dictionary<string, SymbolTerms>();

    public IReadOnlyList<ClientSettings> Sessions { get; init; } = [];
}
