using Venue.Cli.Flags;
using Venue.Engine.Commands;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Gateway.Scripting;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Commands;

/// <summary>The flags that script a venue's answers.</summary>
internal sealed class RuleOptions(Command command)
{
    private readonly Option<string[]> _rules = command.Flag<string[]>(
        "--rules",
        "Script the answers with a file of `[[rule]]` tables, or with an order state matrix such as matrix:B.1.a. "
        + "These rules are tried before the configuration's. It may be repeated.",
        "FILE");

    private readonly Option<string?> _respond = command.Flag<string?>(
        "--respond",
        "Give this answer to every order that no rule matches.",
        string.Join('|', RuleReader.ResponseWords));

    /// <summary>The files' rules are tried first, then the configuration's, and the general response last.</summary>
    public SetAnswerRules Read(ParseResult given, VenueSettings configured, UserDictionary? further = null)
    {
        var reader = new RuleReader(configured.Gateway.Vocabulary(further));
        List<Rule> rules =
            [.. (given.GetValue(_rules) ?? []).SelectMany(reader.ReadSource), .. configured.AnswerRules.Rules];
        if (given.GetValue(_respond) is { } word)
        {
            rules.Add(RuleReader.Responding(word)
                ?? throw new RefusedException(
                    $"--respond must be one of {string.Join(", ", RuleReader.ResponseWords)}."));
        }

        return RuleReader.Configured(rules);
    }
}
