using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Text.RegularExpressions;

namespace Venue.Cli;

/// <summary>The usual help, with a long list of commands sorted under the tasks that they serve.</summary>
internal sealed partial class GroupedHelp(HelpAction usual) : SynchronousCommandLineAction
{
    private static readonly (string Task, string[] Commands)[] RootTasks =
    [
        ("Run a venue", ["demo", "simulate", "serve", "ctl"]),
        ("Test a client or an acceptor", ["order", "script", "certify", "inject"]),
        ("Work with FIX logs", ["decode", "diff", "learn", "proxy"]),
        ("Configure a venue", ["init", "check", "password"]),
        ("Look things up without a running venue", ["products", "trf", "journal"]),
    ];

    private static readonly (string Task, string[] Commands)[] CtlTasks =
    [
        ("Watch the market", ["products", "instruments", "quotes", "book", "tape", "history", "auction", "timeline"]),
        ("Move the clock, and halt trading", ["clock", "halts", "halt", "resume"]),
        ("Trade, and answer orders", ["ticket", "orders", "order", "rules", "blocks", "block"]),
        ("Manage sessions and firms", ["sessions", "session", "messages", "send", "fault", "firms", "firm"]),
        ("Settle the day", ["trades", "bust", "reprice", "price", "settlements", "positions", "statement"]),
        ("Price total return futures, and switch positions", ["fixings", "fixing", "trf", "switches", "switch"]),
        ("Look after the venue", ["health", "reload", "import", "audit", "snapshot", "reset"]),
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var tasks = parseResult.CommandResult.Command switch
        {
            RootCommand => RootTasks,
            { Name: "ctl" } => CtlTasks,
            _ => null,
        };
        if (tasks is null)
            return usual.Invoke(parseResult);

        // The library has no hook for one section, but its rows are already aligned and wrapped to the terminal.
        var help = UsualHelp(parseResult);
        var lastSection = help.LastIndexOf("\n\n", StringComparison.Ordinal);
        var rows = Row().Matches(help, lastSection);
        var rowOf = rows.ToLookup(row => row.Groups["name"].Value, row => row.Value);
        var groups = tasks.Select(group =>
            $"\n{group.Task}\n{string.Concat(group.Commands.SelectMany(name => rowOf[name]))}");
        parseResult.InvocationConfiguration.Output.WriteLine(
            (help[..rows[0].Index] + string.Concat(groups)).ReplaceLineEndings());
        return 0;
    }

    private string UsualHelp(ParseResult given)
    {
        var output = given.InvocationConfiguration.Output;
        using var help = new StringWriter();
        given.InvocationConfiguration.Output = help;
        usual.Invoke(given);
        given.InvocationConfiguration.Output = output;
        return $"{help}".ReplaceLineEndings("\n").TrimEnd() + "\n";
    }

    /// <summary>A command's line, and those onto which its operands or its description are wrapped.</summary>
    [GeneratedRegex(@"^  (?<name>[\w-]+).*\n(?:  [ <].*\n)*", RegexOptions.Multiline)]
    private static partial Regex Row();
}
