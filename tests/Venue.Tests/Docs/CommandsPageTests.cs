using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Venue.Cli;
using Venue.Cli.Commands;
using Venue.Cli.Flags;

namespace Venue.Tests.Docs;

internal sealed partial class CommandsPageTests
{
    private static readonly List<(string Name, Command Command)> TopLevel = [.. CreateTopLevel()];
    private static readonly List<(string Name, Command Command)> Commands = [.. TopLevel.SelectMany(WithSubcommands)];

    [Test]
    public void The_page_of_commands_is_the_help_of_the_tool()
    {
        var connection = new Command("connection");
        _ = new ConnectionOptions(connection, defaultSender: "CLI");
        (string Link, Command Holder)[] shared =
        [
            ("options of [`venue serve`](#venue-serve)", Commands.Single(each => each.Name == "venue serve").Command),
            ("[connection options](#connection-options)", connection),
        ];

        var page = new StringBuilder().AppendJoin(" ·\n", TopLevel.Select(each => Link(each.Name))).Append("\n\n");
        foreach (var (name, command) in TopLevel)
            page.Append(Section(name, command, shared.FirstOrDefault(group => Shares(command, group.Holder))));
        page.Append("## Connection options\n\nThe commands that log on to an acceptor share these options.\n\n")
            .Append(Table("Argument", Rows(connection)));

        Manual.AssertGenerated("docs/reference/commands.md", "commands", page.ToString());
    }

    [Test]
    public void No_option_is_lost_among_the_shared_ones()
    {
        var page = Manual.Read("docs/reference/commands.md");

        var names = Commands.SelectMany(each => each.Command.Options).Select(option => option.Name);
        Assert.That(names.Where(name => !Regex.IsMatch(page, $@"(\| |<br>)`{name}[ `]")), Is.Empty);
    }

    [Test]
    public void Every_command_argument_and_option_is_described_in_a_sentence()
    {
        var undescribed =
            from each in Commands
            from symbol in each.Command.Children.Prepend(each.Command)
            where symbol.Description is not [>= 'A' and <= 'Z', .., '.']
            select $"{each.Name}: {symbol.Name}";

        Assert.That(undescribed, Is.Empty);
    }

    private static IEnumerable<(string Name, Command Command)> CreateTopLevel()
    {
        foreach (var command in CommandTree.Create(certifiesAcceptor: false).Subcommands)
        {
            yield return ($"venue {command.Name}", command);
            if (command.Name == "certify")
                yield return ($"venue certify {CertifyAcceptorCommand.Flag}", CertifyAcceptorCommand.Create());
        }
    }

    private static IEnumerable<(string Name, Command Command)> WithSubcommands((string Name, Command Command) parent) =>
        parent.Command.Subcommands.SelectMany(child => WithSubcommands(($"{parent.Name} {child.Name}", child)))
            .Prepend(parent);

    private static bool Shares(Command command, Command holder) =>
        command != holder && holder.Options.All(option => command.Options.Any(own => own.Name == option.Name));

    private static string Section(string name, Command command, (string Link, Command Holder) shared)
    {
        var own = Rows(command)
            .Except(shared.Holder is null ? [] : Rows(shared.Holder))
            .Where(row => !name.EndsWith(row.Usage, StringComparison.Ordinal)).ToList();
        var note = shared.Link is not null ? $"\nIt takes the {shared.Link}, and those below."
            : command.Subcommands.Count > 0 && own.Count > 0 ? "\nEach of its subcommands takes these options."
            : "";
        var description = Line().Replace(Markdown(command.Description), "$1\n").TrimEnd();
        return "## "
            + $"{name}\n\n{description}{note}\n\n{Table("Argument", own)}{Table("Subcommand", Verbs(name, command))}";
    }

    /// <summary>A row for each subcommand, which has its arguments and options on further lines.</summary>
    private static IEnumerable<Row> Verbs(string name, Command parent) =>
        from each in WithSubcommands((name, parent)).Skip(1)
        select new Row(
            string.Join(' ', each.Command.Arguments.Select(Usage).Prepend(each.Name[(name.Length + 1)..])),
            each.Command.Description
                + string.Concat(Rows(each.Command).Select(row => $"<br>`{row.Usage}`: {row.Help}")));

    private static IEnumerable<Row> Rows(Command command) =>
    [
        .. command.Arguments.Select(argument => new Row(Usage(argument), argument.Description)),
        .. command.Options.Select(option => new Row($"{option.Name} {option.HelpName}".TrimEnd(), Help(option))),
    ];

    private static string Usage(Argument argument)
    {
        var name = argument.Name.ToUpperInvariant() + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static string Help(Option option) =>
        option.HasDefaultValue && option.GetDefaultValue() is not bool and var value
            ? $"{option.Description} Default: {value}."
            : option.Description;

    private static string Table(string heading, IEnumerable<Row> rows) => rows.Any()
        ? $"| {heading} | Description |\n|---|---|\n"
            + $"{string.Concat(rows.Select(row => $"| {Cell($"`{row.Usage}`")} | {Cell(row.Help)} |\n"))}\n"
        : "";

    private static string Cell(string help) => Markdown(help).Replace("|", "\\|", StringComparison.Ordinal);

    private static string Link(string name) => $"[{name["venue ".Length..]}](#{name.Replace(' ', '-')})";

    private static string Markdown(string help) => CodeOrFlag().Replace(help, match => $"`{match.Value.Trim('`')}`");

    [GeneratedRegex("`[^`]*`|--[a-z][a-z0-9-]*")]
    private static partial Regex CodeOrFlag();

    [GeneratedRegex("(.{1,120})(?: |$)")]
    private static partial Regex Line();

    private sealed record Row(string Usage, string Help);
}
