using System.Text.Json;
using System.Text.Json.Serialization;
using HdrHistogram;
using Venue.Injector.Timing;

namespace Venue.Injector.Scores;

/// <summary>What a run found. Counts cover the whole run; rates and latencies leave out the warm-up.</summary>
internal sealed record LoadResult(long Sent, long Answered, long Rejected)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Why the figures mislead, if they do.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyOrder(-1)]
    public string? Warning { get; init; }

    public long Unanswered => Sent - Answered;

    [JsonPropertyName("warmup")]
    public long WarmUp { get; init; }

    public long Fills { get; init; }

    public long MarketData { get; init; }

    public long Skipped { get; init; }

    public required string Workload { get; init; }

    public DateTimeOffset Started { get; init; }

    /// <summary>When the first request after the warm-up was due.</summary>
    public DateTimeOffset MeasuredFrom { get; init; }

    public double Seconds { get; init; }

    public double SendRate { get; init; }

    public double AnswerRate { get; init; }

    [JsonPropertyName("latency_micros")]
    public Percentiles? Latency { get; init; }

    [JsonPropertyName("injector_lag_micros")]
    public Percentiles? InjectorLag { get; init; }

    public bool InjectorWasBottleneck { get; init; }

    public double? HighestRate { get; init; }

    public IReadOnlyList<RampStep> Ramp { get; init; } = [];

    public required IReadOnlyDictionary<string, long> RejectReasons { get; init; }

    public string? FirstReject { get; init; }

    /// <summary>
    /// The cause, where later rejects only follow from it, as do those of the cancels of a rejected order.
    /// </summary>
    [JsonIgnore]
    public string? FirstRejectReason { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The thresholds that were missed.</summary>
    public IReadOnlyList<string> Missed { get; init; } = [];

    /// <summary>Why the run ended early, if it did.</summary>
    public string? Error { get; init; }

    public bool Passed => Error is null && Missed.Count == 0;

    [JsonIgnore]
    public IReadOnlyList<(double Nines, double Micros)> Curve { get; init; } = [];

    public IReadOnlyList<Sample> Timeline { get; init; } = [];

    public Histograms? Histograms { get; init; }

    /// <summary>Null if the text is not a result.</summary>
    public static LoadResult? FromJson(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<LoadResult>(text, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public LoadResult With(HistogramBase latency, HistogramBase lag) => this with
    {
        Latency = Percentiles.Of(latency),
        InjectorLag = Percentiles.Of(lag),
        Curve = Percentiles.Curve(latency),
        Histograms = new Histograms(HistogramText.Of(latency), HistogramText.Of(lag)),
    };

    public string ToJson() => JsonSerializer.Serialize(this, Json);
}

/// <summary>In nanoseconds, each as a <see cref="HistogramText"/>.</summary>
internal sealed record Histograms(string Latency, string InjectorLag);

/// <summary>In microseconds.</summary>
internal sealed record Percentiles(double P50, double P90, double P99, double P999, double P9999, double Max)
{
    public static Percentiles? Of(HistogramBase nanos) => nanos.TotalCount == 0
        ? null
        : new(At(nanos, 50), At(nanos, 90), At(nanos, 99), At(nanos, 99.9), At(nanos, 99.99), At(nanos, 100));

    /// <summary>Latency against the number of nines in the percentile, as far as there are samples for it.</summary>
    public static List<(double Nines, double Micros)> Curve(HistogramBase nanos)
    {
        const int Points = 150;
        var most = Math.Log10(2d * nanos.TotalCount);
        return nanos.TotalCount == 0 ? [] :
        [
            .. Enumerable.Range(0, Points + 1).Select(i => i * most / Points)
                .Select(nines => (nines, At(nanos, nines >= most ? 100 : 100 - (100 / Math.Pow(10, nines))))),
        ];
    }

    private static double At(HistogramBase nanos, double percentile) =>
        Math.Round((double)nanos.GetValueAtPercentile(percentile) / Clock.Microsecond, 1);
}

/// <summary>The totals at one moment, and the latency since the sample before.</summary>
internal sealed record Sample(
    double Seconds, long Sent, long Answered, long Rejected, double? P50Micros, double? P99Micros, double? MaxMicros)
{
    public static Sample Zero { get; } = new(0, 0, 0, 0, null, null, null);
}

internal sealed record RampStep(
    double Rate, double AnswerRate, double? P99Micros, long Unanswered, bool Passed, bool InjectorWasLate)
{
    [JsonIgnore]
    public string Verdict => Passed ? "within the bound"
        : Unanswered > 0 ? $"failed with {Unanswered:N0} unanswered"
        : InjectorWasLate ? "failed because the injector was late"
        : "over the bound";

    public static RampStep Of(double rate, Stage stage, TimeSpan bound)
    {
        var p99 = Percentiles.Of(stage.Latency)?.P99;
        var unanswered = stage.Sent - stage.Answered;
        var passed = p99 <= bound.TotalMicroseconds && unanswered == 0 && !stage.WasCutShort;
        var wasLate = stage.WasInjectorLate || Percentiles.Of(stage.Lag)?.P99 > bound.TotalMicroseconds;
        return new RampStep(rate, stage.AnswerRate, p99, unanswered, passed, wasLate);
    }
}
