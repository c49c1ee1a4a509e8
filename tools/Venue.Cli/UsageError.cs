using System.CommandLine.Parsing;

namespace Venue.Cli;

internal static class UsageError
{
    /// <summary>
    /// The first mistake in one line. Null if there is none, or if a bare command is best answered with its help.
    /// </summary>
    public static string? Of(ParseResult given)
    {
        var command = given.CommandResult.Command;
        if (MistakenFlag(given) is { } flag)
            return $"'{flag}' is not a flag here; see `{string.Join(' ', Names(command))} --help`.";
        if (given.Errors is not [var first, ..] || (command.Action is null && given.UnmatchedTokens.Count == 0))
            return null;

        var problem = given.UnmatchedTokens is [var stray, ..] ? $"'{stray}' is not expected here"
            : first.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing
                ? $"<{missing.Argument.Name}> is missing"
            : first.Message.Split(" as expected type")[0].ReplaceLineEndings(" ").TrimEnd('.');
        return $"{problem}; see `{string.Join(' ', Names(command))} --help`.";
    }

    /// <summary>The parser takes an unknown flag for an operand, where a command has room for one.</summary>
    private static string? MistakenFlag(ParseResult given) =>
        given.Tokens.Any(token => token.Type == TokenType.DoubleDash)
            ? null
            : given.CommandResult.Children.OfType<ArgumentResult>()
                .SelectMany(operand => operand.Tokens)
                .Select(token => token.Value)
                .FirstOrDefault(word => word is ['-', '-', ..] && !Path.Exists(word));

    private static IEnumerable<string> Names(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? [.. Names(parent), command.Name] : ["venue"];
}
