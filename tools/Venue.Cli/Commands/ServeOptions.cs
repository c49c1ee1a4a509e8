using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Runtime.Journal;
using Venue.Runtime.Text;
using Venue.Traders;

namespace Venue.Cli.Commands;

/// <summary>The flags of <c>venue serve</c>. Each one that is given overrides the configuration file.</summary>
internal sealed class ServeOptions(Command command, bool simulates = false)
{
    private readonly Option<string?> _config = command.Config();
    private readonly Option<string?> _data =
        command.Flag<string?>("--data", $"The data folder; default: {(simulates ? "none" : VenueSettings.DefaultDataFolder)}.", "DIR");
    private readonly Option<string?> _bind = command.Flag<string?>("--bind", "The address to listen on; default: 127.0.0.1.", "ADDRESS");
    private readonly Option<int?> _fixPort = command.Flag<int?>("--fix-port", $"Default: {VenueSettings.DefaultFixPort}.", "PORT");
    private readonly Option<int?> _httpPort = command.Flag<int?>("--http-port", $"Default: {VenueSettings.DefaultHttpPort}.", "PORT");
    private readonly Option<string?> _clock =
        command.Flag<string?>("--clock", "Simulate time from here, such as 2026-01-14T09:50:00-05:00.", "TIME");
    private readonly Option<double?> _speed =
        command.Flag<double?>("--speed", "How fast --clock runs; default: 1. At 0 it stands still until moved.", "N");
    private readonly Option<bool> _acceptLeap =
        command.Flag<bool>("--accept-clock-leap", "Let this start take a venue on real time far ahead. It cannot be undone.");
    private readonly Option<bool> _alwaysOpen = command.Flag<bool>("--always-open", "Keep every listed book open.");
    private readonly Option<bool> _anySymbol =
        command.Flag<bool>("--any-symbol", "List any symbol that an order or a market data request names.");
    private readonly Option<string?> _durability =
        command.Flag<string?>("--durability", "fsync (default) survives a power cut; os survives only a kill.", "fsync|os");
    private readonly Option<bool> _lowLatency = command.Flag<bool>(
        "--low-latency", "Spend CPU on latency: a busy session keeps a core spinning, and plain orders skip QuickFIX/n's parser.");
    private readonly Option<bool> _logFix =
        command.Flag<bool>("--log-fix", "Write every FIX message to the data folder's logs, passwords masked.");
    private readonly Option<bool> _faults = command.Flag<bool>("--faults", "Allow `venue ctl fault`, which upsets a session on purpose.");
    private readonly RuleOptions _rules = new(command);
    private readonly Option<bool> _traders = command.Flag<bool>("--traders", "Have simulated market makers and takers trade over FIX.");
    private readonly Option<bool> _readyJson = command.Flag<bool>(
        "--ready-json", "When ready, print the ports and the token as one line of JSON. The log then goes to standard error.");
    private readonly Option<int> _seed = DemoCommand.Seed(command);

    public bool NamesData(ParseResult given) => given.GetValue(_data) is not null;

    public bool AsksForTraders(ParseResult given) => given.GetValue(_traders) || given.GetResult(_seed) is { Implicit: false };

    public VenueSettings Read(ParseResult given)
    {
        var file = ConfigFile.Read(given.GetValue(_config));
        var speed = given.GetValue(_speed);
        if (speed is not null && given.GetValue(_clock) is null)
            throw new RefusedException("--speed sets the pace of a simulated clock; add --clock TIME.");
        if (given.GetResult(_seed) is { Implicit: false } && !given.GetValue(_traders) && !simulates)
            throw new RefusedException("--seed is for the simulated traders; add --traders.");

        return file with
        {
            DataFolder = given.GetValue(_data) ?? file.DataFolder,
            Bind = given.GetValue(_bind) is { } bind
                ? ConfigFile.ParseAddress(bind) ?? throw new RefusedException("--bind must be an IP address, such as 127.0.0.1 or 0.0.0.0.")
                : file.Bind,
            FixPort = Options.Port(given.GetValue(_fixPort) ?? file.FixPort, _fixPort.Name),
            HttpPort = Options.Port(given.GetValue(_httpPort) ?? file.HttpPort, _httpPort.Name),
            Clock = given.GetValue(_clock) is { } clock ? TimeText.Parse(clock) : null,
            Speed = speed ?? 1,
            AnswerRules = _rules.Read(given, file.AnswerRules),
            AcceptsClockLeap = given.GetValue(_acceptLeap),
            LocalClients = simulates || given.GetValue(_traders) ? () => new Crowd(given.GetValue(_seed), quotesAll: simulates) : null,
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
