using Venue.FixSpec.Sessions;

namespace Venue.Injector.Plans;

/// <summary>What to send, and how fast. The defaults suit a default venue.</summary>
internal sealed record LoadPlan(ClientSettings Connection)
{
    public const decimal DefaultTick = 0.01m;
    public const int DefaultDepth = 10;

    public static readonly TimeSpan DefaultDuration = TimeSpan.FromSeconds(10);

    public IReadOnlyList<string> Symbols { get; init; } = ["TEST"];

    public int Sessions { get; init; } = 1;

    /// <summary>Further sessions, which only follow the symbols' market data.</summary>
    public int Subscribers { get; init; }

    /// <summary>Requests a second over all sessions; 0 sends as fast as the acceptor reads.</summary>
    public double Rate { get; init; } = 1000;

    /// <summary>How many requests fall due at once. The average rate stays.</summary>
    public int Burst { get; init; } = 1;

    /// <summary>The most requests of any kind, over all sessions, warm-up included.</summary>
    public long? Orders { get; init; }

    /// <summary>The sessions log on at once, and send nothing until this time.</summary>
    public DateTimeOffset? StartAt { get; init; }

    public TimeSpan? Duration { get; init; }

    /// <summary>The start of the run, left out of rates and latencies. Null takes a tenth, up to a second.</summary>
    public TimeSpan? WarmUp { get; init; }

    public Mix Mix { get; init; } = new(50, 40, 10);

    /// <summary>
    /// The share of new orders that trade. At 100 nothing rests, so there are no cancels or replaces.
    /// </summary>
    public int CrossPercent { get; init; } = 10;

    public decimal Price { get; init; } = 100;

    /// <summary>Orders rest up to this many ticks from the price.</summary>
    public int Depth { get; init; } = DefaultDepth;

    /// <summary>If given, replayed prices are rounded to it too.</summary>
    public decimal? Tick { get; init; }

    /// <summary>Orders are for 1 to 10 times this.</summary>
    public decimal Quantity { get; init; } = 1;

    public Profile Profile { get; init; } = new();

    public bool KeepsTags { get; init; }

    public bool KeepsInstruments { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>If given, the run seeks the highest rate whose 99th percentile is within this.</summary>
    public TimeSpan? RampBound { get; init; }

    public TimeSpan RampStep { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>A FIX log or a LOBSTER message file, sent in place of generated requests.</summary>
    public string? ReplayFile { get; init; }

    /// <summary>A multiple of the recorded speed; 0 sends as fast as the acceptor reads.</summary>
    public double Speed { get; init; } = 1;

    public IReadOnlyDictionary<string, string> SymbolMap { get; init; } = new Dictionary<string, string>();

    /// <summary>How long the acceptor may neither read nor answer.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    public Thresholds Thresholds { get; init; } = new();
}

/// <summary>The weights of the three kinds of request.</summary>
internal sealed record Mix(int New, int Cancel, int Replace)
{
    public static Mix Parse(string text)
    {
        var weights = new Dictionary<string, int>();
        foreach (var part in text.ToLowerInvariant().Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            if (part.Split('=', StringSplitOptions.TrimEntries)
                is not [("new" or "cancel" or "replace") and var kind, var value]
                || !ushort.TryParse(value.TrimEnd('%'), out var weight) || !weights.TryAdd(kind, weight))
                throw new ClientException($"--mix cannot use '{part}'; write it like new=50,cancel=40,replace=10.");
        }

        return weights.GetValueOrDefault("new") > 0
            ? new Mix(weights["new"], weights.GetValueOrDefault("cancel"), weights.GetValueOrDefault("replace"))
            : throw new ClientException("--mix needs some new orders; write it like new=50,cancel=40,replace=10.");
    }

    public override string ToString() => $"new={New},cancel={Cancel},replace={Replace}";
}
