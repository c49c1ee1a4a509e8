using Venue.Admin.Routes;
using Venue.Cli.Flags;

namespace Venue.Cli.Ctl;

internal static class FaultCommand
{
    public static void Add(ApiCaller api) =>
        api.Add("fault", "Inject a session fault. The venue needs --faults.", command =>
        {
            var path = SessionCommands.PathOf(command);
            var kind = command.Operand<string>(
                "kind", "The fault: gap, drop, duplicate, garble, delay, silence or disconnect.");
            var messages = command.Flag<int>(
                "--messages", "The number of messages, for gap, drop, duplicate and garble.", "N").Default(1);
            var seconds = command.Flag<double>("--seconds", "The duration, for delay and silence.", "N").Default(5);
            return given => new ApiCall(
                path(given, "/faults"),
                new FaultRequest(given.GetRequiredValue(kind), given.GetValue(messages), given.GetValue(seconds)));
        });
}
