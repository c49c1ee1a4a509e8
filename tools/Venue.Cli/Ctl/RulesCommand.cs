using Venue.Admin.Routes;
using Venue.Admin.Views;
using Venue.Cli.Flags;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Gateway.Dialects;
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
            var dictionary = command.Flag<string?>(
                "--dictionary", "The venue's data dictionary, if the files use its names.", "FILE");
            return given => new ApiCall(
                "rules",
                Replacement(given.GetValue(files) ?? [], given.GetValue(clear), Reader(given.GetValue(dictionary))),
                Columns);
        });

    public static void AddSend(ApiCaller api) =>
        api.Add("send", "Send a session any message, or keep it for a client that is logged out.", command =>
        {
            var path = SessionCommands.PathOf(command);
            var message = command.Operand<string[]>(
                "message", "Its name and its fields, such as \"News Headline=Hello | 33=1 | Text=a line\".");
            return given =>
                new ApiCall(path(given, "/send"), new SendRequest(string.Join(' ', given.GetValue(message) ?? [])));
        });

    private static RuleReader Reader(string? dictionary) =>
        new(new Vocabulary([dictionary is null ? null : DictionaryFile.Read(dictionary)]));

    /// <summary>The files are read here, so that a mistake is named by its own file and line.</summary>
    private static List<RuleView>? Replacement(string[] files, bool clears, RuleReader reader) =>
        clears && files.Length > 0
            ? throw new RefusedException("Give files or --clear, not both; files replace all the rules.")
        : clears || files.Length > 0
            ? [.. files.SelectMany(reader.ReadSource).Select(rule => RuleView.Of(new RuleTally(rule, 0)))]
        : null;
}
