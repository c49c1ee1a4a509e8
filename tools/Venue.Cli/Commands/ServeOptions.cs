using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Hosting.Configuration;
using Venue.Runtime.Journal;
using Venue.Runtime.Text;
using Venue.Traders;

namespace Venue.Cli.Commands;

/// <summary>The flags of <c>venue serve</c>. Each one that is given overrides the configuration file.</summary>
internal sealed class ServeOptions(Command command, bool simulates = false)
{
    private readonly Option<string?> _config = command.Config();
    private readonly Option<string?> _data = command.Flag<string?>(
        "--data",
        "The folder for the journal, logs and API tokens, which one venue may use at a time. Config key: `data`. "
        + $"Default: {(simulates ? "none, so all data stays in memory" : VenueSettings.DefaultDataFolder)}.",
        "DIR");
    private readonly Option<string?> _bind = command.Flag<string?>(
        "--bind", "The IP address that both ports listen on. Config key: `bind`. Default: 127.0.0.1.", "ADDRESS");
    private readonly Option<string[]> _fixPort = command.Flag<string[]>(
        "--fix-port",
        "The FIX port; 0 takes any free port. For several, repeat the flag or separate them with commas. Config key: "
        + $"`fix_port`. Default: {VenueSettings.DefaultFixPort}.",
        "PORT");
    private readonly Option<int?> _httpPort = command.Flag<int?>(
        "--http-port",
        "The port of the API and the console; 0 takes any free port. Config key: `http_port`. Default: "
        + $"{VenueSettings.DefaultHttpPort}.",
        "PORT");
    private readonly Option<string?> _clock = command.Flag<string?>(
        "--clock",
        "Run on a simulated clock that starts at this time, such as 2026-01-14T09:50:00-05:00. A restart continues "
        + "from the journal's time if that is later. Default: real time.",
        "TIME");
    private readonly Option<double?> _speed = command.Flag<double?>(
        "--speed",
        "The speed of the simulated clock, as a multiple of real time. At 0 only `venue ctl clock` advances it. It "
        + $"needs --clock{(simulates ? " or --market" : "")}. Default: 1.",
        "N");
    private readonly Option<bool> _acceptLeap = command.Flag<bool>(
        "--accept-clock-leap",
        "Start even though venue time will jump far ahead, after long downtime or because of --clock. The jump "
        + "expires orders and contracts, and cannot be undone.");
    private readonly Option<bool> _alwaysOpen = command.Flag<bool>(
        "--always-open",
        "Ignore trading hours and keep every listed book open. TEST is always open. Config key: `always_open`.");
    private readonly Option<bool> _anySymbol = command.Flag<bool>(
        "--any-symbol",
        "List an unknown symbol when an order or a market data request names it. Config key: `any_symbol`.");
    private readonly Option<string?> _durability = command.Flag<string?>(
        "--durability",
        "With fsync, a report is sent only once it is on disk. With os, the journal survives a killed process but "
        + "not a power failure. Config key: `journal.durability`. Default: fsync.",
        "fsync|os");
    private readonly Option<bool> _lowLatency = command.Flag<bool>(
        "--low-latency",
        "Use more CPU for lower latency: a busy session keeps a core spinning, and plain orders bypass QuickFIX/n's "
        + "parser. Config key: `low_latency`.");
    private readonly Option<bool> _logFix = command.Flag<bool>(
        "--log-fix",
        "Write every FIX message to logs/fix-DATE.log in the data folder, with passwords masked. Config key: "
        + "`log.fix_messages`.");
    private readonly Option<bool> _faults = command.Flag<bool>(
        "--faults", "Allow `venue ctl fault` to inject session faults, such as sequence gaps. Config key: `faults`.");
    private readonly RuleOptions _rules = new(command);
    private readonly Option<bool> _traders =
        command.Flag<bool>("--traders", "Run simulated market makers and takers over FIX. --seed needs this.");
    private readonly Option<bool> _readyJson = command.Flag<bool>(
        "--ready-json",
        "Once logons are accepted, print the ports and the tokens as one line of JSON. The log then goes to "
        + "standard error.");
    private readonly Option<int> _seed = DemoCommand.Seed(command);

    public bool NamesData(ParseResult given) => given.GetValue(_data) is not null;

    public bool AsksForTraders(ParseResult given) =>
        given.GetValue(_traders) || given.GetResult(_seed) is { Implicit: false };

    public VenueSettings Read(ParseResult given, UserDictionary? further = null, bool hasOwnClock = false)
    {
        var file = ConfigArgument.Read(given.GetValue(_config), further);
        var speed = given.GetValue(_speed);
        if (speed is not null && given.GetValue(_clock) is null && !hasOwnClock)
            throw new RefusedException("--speed sets the speed of a simulated clock; add --clock TIME.");
        if (given.GetResult(_seed) is { Implicit: false } && !given.GetValue(_traders) && !simulates)
            throw new RefusedException("--seed is for the simulated traders; add --traders.");

        return file with
        {
            DataFolder = given.GetValue(_data) ?? file.DataFolder,
            Bind = given.GetValue(_bind) is { } bind
                ? ConfigFile.ParseAddress(bind)
                    ?? throw new RefusedException("--bind must be an IP address, such as 127.0.0.1 or 0.0.0.0.")
                : file.Bind,
            FixPorts = given.GetValue(_fixPort) is [_, ..] ports ? Options.Ports(ports, _fixPort.Name) : file.FixPorts,
            HttpPort = Options.Port(given.GetValue(_httpPort) ?? file.HttpPort, _httpPort.Name),
            Clock = given.GetValue(_clock) is { } clock ? TimeText.Parse(clock) : null,
            Speed = speed ?? 1,
            AnswerRules = _rules.Read(given, file, further),
            AcceptsClockLeap = given.GetValue(_acceptLeap),
            LocalClients = simulates || given.GetValue(_traders) ? () =>
                new SimulatedMarket(given.GetValue(_seed), quotesAll: simulates) : null,
            AlwaysOpen = given.GetValue(_alwaysOpen) || file.AlwaysOpen,
            AnySymbol = given.GetValue(_anySymbol) || file.AnySymbol,
            LogsFixMessages = given.GetValue(_logFix) || file.LogsFixMessages,
            ReportsReadyAsJson = given.GetValue(_readyJson),
            Gateway = file.Gateway with
            {
                AllowsFaults = given.GetValue(_faults) || file.Gateway.AllowsFaults,
                IsLowLatency = given.GetValue(_lowLatency) || file.Gateway.IsLowLatency,
            },
            Journal = file.Journal with
            {
                Durability = given.GetValue(_durability) switch
                {
                    null => file.Journal.Durability,
                    "fsync" => Durability.Fsync,
                    "os" => Durability.Os,
                    _ => throw new RefusedException("--durability must be fsync or os."),
                },
            },
        };
    }
}
