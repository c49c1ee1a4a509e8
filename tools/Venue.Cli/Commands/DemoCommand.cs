using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Traders;

namespace Venue.Cli.Commands;

internal static class DemoCommand
{
    public static Command Create()
    {
        var command = new Command(
            "demo",
            "Run a demo market with simulated traders, through an auction or another event. Its data is deleted when "
            + "it stops.");
        var show = command.Flag<string>(
            "--show", $"The event to start just before: {string.Join(", ", Shows.ByName.Keys)}.", "EVENT")
            .Default(Shows.Usual);
        var fixPort = command.Flag<int?>(
            "--fix-port",
            $"The FIX port, on loopback. Default: {VenueSettings.DefaultFixPort}, or a free port if that is taken.",
            "PORT");
        var httpPort = command.Flag<int?>(
            "--http-port",
            $"The port of the API and the console, on loopback. Default: {VenueSettings.DefaultHttpPort}, or a free "
            + "port if that is taken.",
            "PORT");
        var speed = command.Flag<double>(
            "--speed",
            "The clock's speed until the event ends, as a multiple of real time. At 0 only `venue ctl clock` "
            + "advances it.",
            "N").Default(Demo.DefaultSpeed);
        var seed = Seed(command);
        var faults = command.Flag<bool>(
            "--faults", "Allow session faults, such as sequence gaps, from the console and `venue ctl fault`.");
        command.SetAction((given, stop) => RunAsync(
            ShowNamed(given.GetRequiredValue(show)), Port(given, fixPort), Port(given, httpPort), given.GetValue(speed),
            given.GetValue(seed),
            given.GetValue(faults), stop));
        return command;
    }

    public static Option<int> Seed(Command command) =>
        command.Flag<int>("--seed", "The random seed of the simulated traders.", "N").Default(1);

    private static Show ShowNamed(string name) =>
        Shows.ByName.GetValueOrDefault(name.ToLowerInvariant()) ?? throw new RefusedException(
            $"--show cannot be '{name}'; use one of {string.Join(", ", Shows.ByName.Keys)}.");

    private static int? Port(ParseResult given, Option<int?> flag) =>
        given.GetValue(flag) is { } port ? Options.Port(port, flag.Name) : null;

    private static async Task RunAsync(
        Show show, int? fixPort, int? httpPort, double speed, int seed, bool allowsFaults,
        CancellationToken interrupted)
    {
        using var stop = StopSignals.WithHangUp(interrupted);
        await using var demo = await Demo.StartAsync(show, fixPort, httpPort, speed, seed, allowsFaults);
        Console.WriteLine(Welcome(demo.Venue, show, speed));
        try
        {
            await demo.NarrateAsync(Console.WriteLine, stop.Token);
            Console.WriteLine(
                "\nThe clock now runs at real speed, and the traders continue. Ctrl-C stops the demo and removes its "
                    + "data.");
            throw new IOException(
                $"The demo has stopped: {(await demo.Venue.Sequencer.Failure.WaitAsync(stop.Token)).Message}");
        }
        catch (OperationCanceledException) when (stop.Token.IsCancellationRequested)
        {
            // The usual way out.
        }
    }

    private static string Welcome(VenueHost venue, Show show, double speed)
    {
        var port = venue.FixPort == VenueSettings.DefaultFixPort ? "" : $" --port {venue.FixPort}";
        var url = venue.HttpPort == VenueSettings.DefaultHttpPort ? "" : $" --url http://127.0.0.1:{venue.HttpPort}";
        return $"""
            Venue demo: a simulated Wednesday, 14 January 2026, with market makers and takers on real FIX sessions.

            Console: {venue.ConsoleLink}

            Connect your own client, with its stock dictionary and no password:
              BeginString=FIX.4.4         or FIX.4.2, FIX.4.3, or FIXT.1.1 with DefaultApplVerID=FIX.5.0SP2
              SocketConnectHost=127.0.0.1
              SocketConnectPort={venue.FixPort}
              SenderCompID=YOU            any name will do
              TargetCompID={venue.Gateway.Settings.CompId}
            Or, from another terminal:
              venue order buy 5 TEST 100.25{port}
              venue ctl book {show.Featured} --data {venue.DataFolderPath}{url}

            {show.Title}, at {speed} times real speed:
            """;
    }
}
