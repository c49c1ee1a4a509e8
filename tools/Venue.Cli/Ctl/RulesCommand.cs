using Venue.Admin.Views;
using Venue.Cli.Flags;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.Gateway.Scripting;

namespace Venue.Cli.Ctl;

internal static class RulesCommand
{
    private static readonly string[] Columns = ["hits", "name", "on", "when", "times", "chance", "steps"];

    public static void Add(ApiCaller api) =>
        api.Add("rules", "List the scripted-answer rules and their hit counts, or replace them.", command =>
        {
            var files = command.Operand<string[]>(
                "files", "The new rules: files of `[[rule]]` tables, or matrices such as matrix:B.1.a.");
            var clear = command.Flag<bool>("--clear", "Remove all the rules.");
            return given =>
                new ApiCall("rules", Replacement(given.GetValue(files) ?? [], given.GetValue(clear)), Columns);
        });

    /// <summary>The files are read here, so that a mistake is named by its own file and line.</summary>
    private static List<RuleView>? Replacement(string[] files, bool clears) =>
        clears && files.Length > 0
            ? throw new RefusedException("Give files or --clear, not both; files replace all the rules.")
        : clears || files.Length > 0
            ? [.. files.SelectMany(RuleReader.ReadSource).Select(rule => RuleView.Of(new RuleTally(rule, 0)))]
        : null;
}
