using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.Injector.Plans;
using Venue.Runtime.Text;

namespace Venue.Cli.Commands;

/// <summary>The flags of venue inject that make its plan.</summary>
internal sealed class InjectOptions(Command command)
{
    private const int MostSessions = 1000;
    private const double HighestRate = 1e9;

    private readonly ConnectionOptions _connection = new(command, defaultSender: "LOAD");
    private readonly Option<string> _symbol = command.Flag<string>(
        "--symbol",
        "The instrument, or several separated by commas. Each new order picks one.",
        "SYMBOL").Default("TEST");
    private readonly Option<int> _sessions = command.Flag<int>(
        "--sessions",
        "The number of sessions, which send in turn. Several are named after --sender: LOAD1, LOAD2 and so on.",
        "N").Default(1);
    private readonly Option<double> _rate = command.Flag<double>(
        "--rate", "Requests per second over all sessions; 0 sends as fast as possible.", "N").Default(1000);
    private readonly Option<long?> _orders = command.Flag<long?>(
        "--orders", "Stop after this many requests of any kind, over all sessions and including the warm-up.", "N");
    private readonly Option<string?> _duration = command.Flag<string?>(
        "--duration",
        "Stop after this time, such as 30s or 2m, including the warm-up. Default: 10s, unless --orders, --ramp or "
        + "--replay ends the run.",
        "TIME");
    private readonly Option<string?> _startAt = command.Flag<string?>(
        "--start-at",
        "Log on now, and start sending at this time, such as 2026-01-14T09:30:00-05:00, or 14:30:00 for today in UTC.",
        "TIME");
    private readonly Option<string> _mix = command.Flag<string>(
        "--mix",
        "The relative weights of the request types. A new order is sent whenever none is resting.",
        "MIX").Default("new=50,cancel=40,replace=10");
    private readonly Option<int> _seed = command.Flag<int>(
        "--seed",
        "The random seed. The same seed and flags give the same requests, apart from the ClOrdID prefix.",
        "N").Default(1);
    private readonly Option<int> _cross = command.Flag<int>(
        "--cross",
        "The percentage of new orders that trade. At 100, only crossing orders are sent.",
        "PERCENT").Default(10);
    private readonly Option<string> _price = command.Flag<string>(
        "--price",
        "The price at which pairs of crossing orders trade. Other orders rest up to --depth ticks from it.",
        "PRICE").Default("100");
    private readonly Option<int> _depth = command.Flag<int>(
        "--depth", "Orders rest from 1 to this many ticks from --price. A TAS book allows only a few.", "TICKS")
        .Default(LoadPlan.DefaultDepth);
    private readonly Option<string?> _tick = command.Flag<string?>(
        "--tick", "The tick size. Default: 0.01. A replay rounds its prices only if this is given.", "PRICE");
    private readonly Option<string> _quantity = command.Flag<string>(
        "--quantity", "The lot size, which may be a fraction. Each order is for 1 to 10 lots.", "N").Default("1");
    private readonly Option<string?> _profile =
        command.Flag<string?>("--profile", "A TOML file of message templates, symbols and sessions.", "FILE");
    private readonly Option<bool> _keepTags = command.Flag<bool>(
        "--keep-tags",
        "With --replay, also send each request's other fields, including custom tags, groups and routing fields.");
    private readonly Option<bool> _keepInstruments = command.Flag<bool>(
        "--keep-instruments",
        "With --replay, send an unmapped instrument as recorded, with its maturity and security id.");
    private readonly Option<string?> _warmUp = command.Flag<string?>(
        "--warmup", "The time at the start that is not measured. Default: a tenth of the run, up to 1s.", "TIME");
    private readonly Option<int> _burst = command.Flag<int>(
        "--burst", "Send requests in bursts of this size, at the same average rate.", "N").Default(1);
    private readonly Option<string?> _ramp = command.Flag<string?>(
        "--ramp",
        "Find the highest rate whose p99 latency is within this bound, such as 5ms, starting from --rate.",
        "TIME");
    private readonly Option<string?> _step = command.Flag<string?>(
        "--step",
        "With --ramp, how long each rate is held. Default: 2s, or ten times the bound if that is longer.",
        "TIME");
    private readonly Option<int> _subscribers = command.Flag<int>(
        "--subscribers",
        "The number of extra sessions that subscribe to every price level and trade of the symbols. They are named "
        + "LOADMD1 and so on. Default: 0.",
        "N");
    private readonly Option<string?> _replay = command.Flag<string?>(
        "--replay", "Replay the requests in a FIX log or a LOBSTER message file, plain or gzipped.", "FILE");
    private readonly Option<double> _speed = command.Flag<double>(
        "--speed", "With --replay, a multiple of the recorded speed; 0 sends as fast as possible.", "N").Default(1);
    private readonly Option<string?> _map = command.Flag<string?>(
        "--map",
        "With --replay, rename symbols, as in AAPL=TEST. A symbol that is not mapped becomes --symbol.",
        "FROM=TO,...");
    private readonly Option<string?> _timeout = command.Flag<string?>(
        "--timeout", "How long the acceptor may go without reading or answering. Default: 10s.", "TIME");
    private readonly Option<int> _heartbeat =
        command.Flag<int>("--heartbeat", "The HeartBtInt(108) of the Logon.", "SECONDS").Default(30);
    private readonly Option<string?> _maxP50 = command.Flag<string?>(
        "--max-p50", "Fail if the median latency is above this. A latency needs a unit, as in 500us or 5ms.", "TIME");
    private readonly Option<string?> _maxP99 =
        command.Flag<string?>("--max-p99", "Fail if the 99th percentile of latency is above this.", "TIME");
    private readonly Option<string?> _maxLatency =
        command.Flag<string?>("--max-latency", "Fail if any answer takes longer than this.", "TIME");
    private readonly Option<double?> _minRate =
        command.Flag<double?>("--min-rate", "Fail if fewer requests than this are answered per second.", "N");
    private readonly Option<long?> _maxRejected =
        command.Flag<long?>("--max-rejected", "Fail if more requests than this are rejected.", "N");
    private readonly Option<long?> _maxUnanswered =
        command.Flag<long?>("--max-unanswered", "Fail if more requests than this are not answered.", "N");

    public LoadPlan Read(ParseResult given)
    {
        RefuseIdleFlags(given);
        var connection = _connection.Read(given) with { HeartbeatSeconds = Within(given, _heartbeat, 1, 3600) };
        var profile = given.GetValue(_profile) is { } path ? ProfileFile.Read(path, connection) : new Profile();
        if (profile.Sessions.Count > 0 && IsGiven(given, _sessions))
            throw new RefusedException("--sessions cannot be used with a profile that lists its sessions.");

        var plan = new LoadPlan(connection)
        {
            Profile = profile,
            Quantity = Decimal(given.GetRequiredValue(_quantity), "--quantity", 1e-9m),
            KeepsTags = given.GetValue(_keepTags),
            KeepsInstruments = given.GetValue(_keepInstruments),
            Symbols = profile.Symbols.Count > 0 && !IsGiven(given, _symbol) ? [.. profile.Symbols.Keys]
                : List(given.GetValue(_symbol)) is [_, ..] symbols ? symbols
                : throw new RefusedException("--symbol is empty; name one."),
            Sessions = profile.Sessions.Count > 0 ? profile.Sessions.Count : Within(given, _sessions, 1, MostSessions),
            Subscribers = Within(given, _subscribers, 0, MostSessions),
            Rate = IsGiven(given, _ramp) && given.GetValue(_rate) < 1
                ? throw new RefusedException("With --ramp, --rate is the first step's rate; give at least 1.")
                : Within(given, _rate, 0, HighestRate),
            Burst = Within(given, _burst, 1, 1_000_000),
            Orders = AtLeast(given, _orders, 1),
            StartAt = given.GetValue(_startAt) is { } start ? Start(start) : null,
            Duration = given.Time(_duration),
            WarmUp = given.Time(_warmUp, mayBeZero: true),
            Mix = Mix.Parse(given.GetRequiredValue(_mix)),
            CrossPercent = Within(given, _cross, 0, 100),
            Price = Decimal(given.GetRequiredValue(_price), "--price", -1e12m),
            Depth = Within(given, _depth, 1, 1_000_000),
            Tick = given.GetValue(_tick) is { } tick ? Decimal(tick, "--tick", 1e-9m) : null,
            Seed = given.GetValue(_seed),
            RampBound = given.Latency(_ramp),
            ReplayFile = given.GetValue(_replay),
            Speed = Within(given, _speed, 0, HighestRate),
            SymbolMap = Map(given.GetValue(_map)),
            Thresholds = Thresholds(given),
        };

        // In a step not much longer than the bound, a growing queue would pass for a rate that can be kept up.
        var step = 10 * plan.RampBound is { } tenfold && tenfold > plan.RampStep ? tenfold : plan.RampStep;
        return plan with { RampStep = given.Time(_step) ?? step, Timeout = given.Time(_timeout) ?? plan.Timeout };
    }

    /// <summary>The flags that judge a result, and so apply to a merged one too.</summary>
    public Option[] ThresholdFlags => [_maxP50, _maxP99, _maxLatency, _minRate, _maxRejected, _maxUnanswered];

    public Thresholds Thresholds(ParseResult given) => new()
    {
        MaxP50 = given.Latency(_maxP50),
        MaxP99 = given.Latency(_maxP99),
        MaxLatency = given.Latency(_maxLatency),
        MinRate = AtLeast(given, _minRate, 0),
        MaxRejected = AtLeast(given, _maxRejected, 0),
        MaxUnanswered = AtLeast(given, _maxUnanswered, 0),
    };

    private static DateTimeOffset Start(string text)
    {
        var now = DateTimeOffset.UtcNow;
        var start = TimeOnly.TryParseExact(text.TrimEnd('Z'), ["H:mm", "H:mm:ss"], out var time)
            ? new DateTimeOffset(DateOnly.FromDateTime(now.Date), time, TimeSpan.Zero)
            : TimeText.Parse(text).ToDateTimeOffset();
        return start > now
            ? start
            : throw new RefusedException($"--start-at {text} has passed; it is now {now:yyyy-MM-dd'T'HH:mm:ss}Z.");
    }

    public static bool IsGiven(ParseResult given, Option flag) => given.GetResult(flag) is { Implicit: false };

    private static T Within<T>(ParseResult given, Option<T> flag, T least, T most)
        where T : struct, IComparable<T>
    {
        var value = given.GetValue(flag);
        return value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0
            ? value
            : throw new RefusedException($"{flag.Name} must be from {least} to {most}.");
    }

    private static T? AtLeast<T>(ParseResult given, Option<T?> flag, T least)
        where T : struct, IComparable<T>
    {
        var value = given.GetValue(flag);
        return value?.CompareTo(least) < 0
            ? throw new RefusedException($"{flag.Name} must be at least {least}.")
            : value;
    }

    private static decimal Decimal(string text, string flag, decimal least)
    {
        var number = Options.Number(text, flag);
        return number >= least && number <= 1e12m
            ? number
            : throw new RefusedException($"{flag} must be from {least} to {1e12m}.");
    }

    private static string[] List(string? text) =>
        text?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static Dictionary<string, string> Map(string? text)
    {
        var map = new Dictionary<string, string>();
        foreach (var pair in List(text))
        {
            if (pair.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] from, [_, ..] to]
                || !map.TryAdd(from, to))
                throw new RefusedException(
                    $"--map cannot use '{pair}'; name each symbol once, like AAPL=TEST,MSFT=CTH26.");
        }

        return map;
    }

    /// <summary>A flag that would be ignored is refused, or the run would not be the one that was asked for.</summary>
    private void RefuseIdleFlags(ParseResult given)
    {
        Option[] generating = [_rate, _burst, _mix, _cross, _price, _depth, _quantity, _ramp];
        if (IsGiven(given, _replay) && generating.FirstOrDefault(flag => IsGiven(given, flag)) is { } idle)
            throw new RefusedException(
                $"{idle.Name} cannot be used with --replay, whose file and --speed decide what is sent.");

        (Option, Option)[] needs =
            [(_speed, _replay), (_map, _replay), (_keepTags, _replay), (_keepInstruments, _replay), (_step, _ramp)];
        foreach (var (flag, needed) in needs)
        {
            if (IsGiven(given, flag) && !IsGiven(given, needed))
                throw new RefusedException($"{flag.Name} needs {needed.Name}.");
        }
    }
}
