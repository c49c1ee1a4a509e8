using Venue.Admin.Routes;
using Venue.Cli.Flags;

namespace Venue.Cli.Ctl;

internal static class SessionCommands
{
    private static readonly string[] Columns =
        ["compId", "version", "firm", "role", "status", "nextInbound", "nextOutbound", "openOrders", "address"];

    public static void Add(ApiCaller api)
    {
        api.Add("sessions", "List the sessions, with their sequence numbers.", _ =>
            _ => new ApiCall("sessions", Columns: Columns));
        var group = api.Group("session", "Add, remove or manage a session.");
        api.Add("add", "Add a session, which survives a restart.", AddSession, group);
        api.Add("sequence", "Show a session's sequence numbers, or set them while it is logged out.", command =>
        {
            var path = PathOf(command);
            var inbound = command.Flag<long?>("--in", "The next MsgSeqNum that the venue expects.", "N");
            var outbound = command.Flag<long?>("--out", "The next MsgSeqNum that the venue sends.", "N");
            return given => (given.GetValue(inbound) ?? given.GetValue(outbound)) is null
                ? new ApiCall(path(given, ""))
                : new ApiCall(
                    path(given, "/sequence"), new SequenceRequest(given.GetValue(inbound), given.GetValue(outbound)));
        }, group);
        Verb("disconnect", "Log the client out. It may log on again.");
        Verb("disable", "Log the client out, and refuse its Logons until the session is enabled.");
        Verb("enable", "Let a disabled session log on again.");
        Verb("remove", "Remove a session that was added with `venue ctl session add`.");

        void Verb(string name, string description) => api.Add(name, description, command =>
        {
            var path = PathOf(command);
            return given => new ApiCall(path(given, $"/{name}"), new { });
        }, group);
    }

    /// <summary>Declares the arguments that name a session, and gives the way to its path.</summary>
    public static Func<ParseResult, string, string> PathOf(Command command)
    {
        var compId = command.Operand<string>("comp-id", "The client's SenderCompID.");
        var version = command.Flag<string?>(
            "--fix", "The session's FIX version, if the SenderCompID has several.", "VERSION");
        return (given, tail) =>
            ApiCall.Query(
                $"sessions/{ApiCall.Escape(given.GetValue(compId))}{tail}", ("version", given.GetValue(version)));
    }

    private static Func<ParseResult, ApiCall> AddSession(Command command)
    {
        var compId = command.Operand<string>("comp-id", "The client's SenderCompID.");
        var version = command.Flag<string>(
            "--fix", "The FIX version: 4.2, 4.3, 4.4, 5.0, 5.0SP1 or 5.0SP2.", "VERSION").Default("4.4");
        var firm = command.Flag<string?>("--firm", "The firm that it trades for. Default: its SenderCompID.", "FIRM");
        var role = command.Flag<string>("--role", "Either trading or drop-copy.", "ROLE").Default("trading");
        var password = command.Flag<bool>("--ask-password", "Read the session's password from standard input.");
        var resets = command.Flag<bool>("--reset-on-logon", "Reset both sequence numbers to 1 at each Logon.");
        var cancels = command.Flag<bool>(
            "--cancel-on-disconnect", "Cancel all but its GTC and GTD orders when it disconnects.");
        var quiet = command.Flag<bool>("--no-indicative-prices", "Do not send it unsolicited SecurityStatus messages.");
        var strict = command.Flag<bool>("--strict", "Reject unknown and misplaced tags.");
        var schedule = command.Flag<string?>(
            "--sequence-reset", "When its sequence numbers reset, such as \"daily 18:30 America/New_York\".", "WHEN");
        return given => new ApiCall("sessions", new SessionRequest(
            given.GetRequiredValue(compId), given.GetRequiredValue(version), given.GetValue(firm),
            given.GetValue(password) ? PasswordPrompt.Ask() : null, given.GetRequiredValue(role),
            IfSet(given.GetValue(resets)),
            IfSet(given.GetValue(cancels)), !IfSet(given.GetValue(quiet)), IfSet(given.GetValue(strict)),
            given.GetValue(schedule)));

        // A flag that is left out leaves the choice to [session_defaults].
        static bool? IfSet(bool flag) => flag ? true : null;
    }
}
