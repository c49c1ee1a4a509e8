using Venue.Engine.Values;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Flags;

/// <summary>Short ways to declare a command's flags and arguments.</summary>
internal static class Options
{
    public static Option<T> Flag<T>(this Command command, string name, string description, string? valueName = null)
    {
        var option = new Option<T>(name) { Description = description, HelpName = valueName };
        command.Options.Add(option);
        return option;
    }

    public static Option<T> Default<T>(this Option<T> option, T value)
    {
        option.DefaultValueFactory = _ => value;
        return option;
    }

    /// <summary>Lets the flag be given after any subcommand too.</summary>
    public static Option<T> Shared<T>(this Option<T> option)
    {
        option.Recursive = true;
        return option;
    }

    public static Argument<T> Operand<T>(this Command command, string name, string description, bool optional = false)
    {
        var argument = new Argument<T>(name) { Description = description };
        if (optional)
            argument.Arity = ArgumentArity.ZeroOrOne;
        command.Arguments.Add(argument);
        return argument;
    }

    public static Option<string?> Config(this Command command) =>
        command.Flag<string?>("--config", "The TOML configuration file. Paths in it are relative to it.", "FILE");

    /// <summary>A file to write, checked before the work that would fill it.</summary>
    public static string? Output(this ParseResult given, Option<string?> flag) =>
        given.GetValue(flag) is not { } path ? null
            : path != "" && !Directory.Exists(path) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
                ? path
            : throw new RefusedException($"{flag.Name} cannot write '{path}'; name a file in a folder that exists.");

    /// <summary>Reads a plain decimal. A comma is refused, since 1,000 could mean two things.</summary>
    public static decimal Number(string text, string name) =>
        decimal.TryParse(text, System.Globalization.NumberStyles.Float, null, out var number)
            ? number
            : throw new RefusedException($"The {name} '{text}' is not a number; write it like 100.25.");

    /// <summary>Reads a date in the one spelling that cannot be misread.</summary>
    public static DateOnly? Date(string? text) =>
        text is null ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", out var date) ? date
        : throw new RefusedException($"'{text}' is not a date; write it like 2026-01-14.");

    public static int Port(int port, string flag) =>
        port is >= 0 and <= ushort.MaxValue
            ? port
            : throw new RefusedException($"{flag} must be from 0 to {ushort.MaxValue}.");

    /// <summary>Reads a flag that may be repeated, or hold a list with commas.</summary>
    public static List<int> Ports(string[] values, string flag) => ConfigFile.WithoutRepeats(
        values.SelectMany(list => list.Split(',')).Select(text => int.TryParse(text, out var port)
            ? Port(port, flag)
            : throw new RefusedException($"{flag} must be a number from 0 to {ushort.MaxValue}, not '{text}'.")));
}
