using System.Collections.Frozen;
using QuickFix.DataDictionary;
using Venue.Engine.Scripting;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Dialects;

/// <summary>A field that goes on every outbound message of a type.</summary>
internal sealed record AddedField(string MessageType, int Tag, string Value)
{
    public const string EveryMessage = "*";
}

/// <summary>How a session's FIX differs from the venue's own, since its client was written for another venue.</summary>
internal sealed record Dialect
{
    public const string AnyCompId = "*";

    public static Dialect None { get; } = new();

    /// <summary>What the client calls the venue, if not by the venue's own name.</summary>
    public string? VenueCompId { get; init; }

    public UserDictionary? Dictionary { get; init; }

    /// <summary>The tags of an order that come back on its reports. A group goes by its counter.</summary>
    public FrozenSet<int> Echo { get; init; } = [];

    /// <summary>Where two give one tag to a message, the first counts.</summary>
    public IReadOnlyList<AddedField> Added { get; init; } = [];

    /// <summary>How each kind of report is changed as it leaves.</summary>
    public IReadOnlyDictionary<ReportKind, IReadOnlyList<StepField>> Reports { get; init; } =
        FrozenDictionary<ReportKind, IReadOnlyList<StepField>>.Empty;

    /// <summary>Whether an order that trades at once gets its fill with no acknowledgement before it.</summary>
    public bool SkipsAck { get; init; }

    /// <summary>Whether market data comes as snapshots, even if increments are asked for.</summary>
    public bool SendsSnapshots { get; init; }

    /// <summary>Whether a correction or bust refers to the fill's latest correction, and not to the fill.</summary>
    public bool RefersToLatest { get; init; }

    /// <summary>Whether its messages are tidied, and it is asked only for what is needed. Null if not set.</summary>
    public bool? IsTolerant { get; init; }

    public FixNames NamesFor(FixVersion version) => FixNames.For(version, Dictionary);

    public DataDictionary DictionaryFor(FixVersion version) => Dictionary?.For(version) ?? FixDictionaries.For(version);
}
