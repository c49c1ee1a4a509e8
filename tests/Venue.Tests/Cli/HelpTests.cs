using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Text.RegularExpressions;
using Venue.Cli;
using Venue.Tests.Support;

namespace Venue.Tests.Cli;

internal sealed class HelpTests
{
    [TestCase("--help", 0)]
    [TestCase("ctl --help", 0)]
    [TestCase("ctl", 1)]
    public void Every_command_is_listed_once_under_a_task(string line, int exitCode)
    {
        var command = CommandTree.Create(certifiesAcceptor: false).Parse(line).CommandResult.Command;

        var help = CommandLine.Run(line.Split(' '));

        var listed = Regex.Matches(help.Output.Split("\nCommands:\n")[1], @"\n[A-Z].*\n(?:  (\S+).*\n(?:   .*\n)*)+")
            .SelectMany(task => task.Groups[1].Captures.Select(name => name.Value));
        Assert.That(listed, Is.EquivalentTo(command.Subcommands.Select(each => each.Name)));
        Assert.That(help.ExitCode, Is.EqualTo(exitCode));
    }

    [Test]
    public void A_narrow_terminal_loses_no_line()
    {
        var usual = new HelpAction { MaxWidth = 60 };

        Assert.That(IndentedLines(new GroupedHelp(usual)), Is.EquivalentTo(IndentedLines(usual)));

        static IEnumerable<string> IndentedLines(SynchronousCommandLineAction help)
        {
            var given = CommandTree.Create(certifiesAcceptor: false).Parse("--help");
            given.InvocationConfiguration.Output = new StringWriter();
            help.Invoke(given);
            return $"{given.InvocationConfiguration.Output}".Split('\n').Where(line => line.StartsWith(' '));
        }
    }

    [Test]
    public void A_command_that_lacks_its_operands_still_gives_its_help()
    {
        var help = CommandLine.Run("order", "--help");

        Assert.That((help.ExitCode, help.Errors), Is.EqualTo((0, "")));
        Assert.That(help.Output, Does.Contain("order <side> <quantity> <symbol>"));
    }
}
