using NodaTime.Text;
using Venue.Engine.Values;

namespace Venue.Runtime.Toml;

/// <summary>A value of a TOML file. Each way of reading it refuses any other kind, saying what is wanted.</summary>
internal sealed record TomlValue(object Content, TomlPlace Place)
{
    private static readonly IPattern<LocalTime>[] TimePatterns =
        [LocalTimePattern.CreateWithInvariantCulture("H:mm"), LocalTimePattern.CreateWithInvariantCulture("H:mm:ss")];

    /// <summary>This value, or null if it is <c>false</c>, which switches off something inherited.</summary>
    public TomlValue? UnlessOff => Content is false ? null : this;

    public string Text() => Content is string { Length: > 0 } text ? text : throw Place.Error("give text in quotes");

    public bool Flag() => Content as bool? ?? throw Place.Error("give true or false, without quotes");

    public decimal Number() => Content as decimal? ?? throw Place.Error("give a number, without quotes");

    public decimal Positive() =>
        Number() is > 0 and var number ? number : throw Place.Error("give a number above zero");

    public int Whole(int least, int most = int.MaxValue) =>
        Content is decimal number && decimal.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Place.Error($"give a whole number from {least} to {most}");

    public Price Price() => Engine.Values.Price.TryFrom(Positive(), out var price)
        ? price
        : throw Place.Error(
            $"use at most {Engine.Values.Price.Decimals} decimals and at most {Engine.Values.Price.Largest}");

    public LocalTime Time() => ParseTime(Content as string ?? "");

    public Duration Span() => Content is string and [.. var count, ('s' or 'm') and var unit]
        && ushort.TryParse(count, out var number) && number > 0
        ? Duration.FromSeconds(unit == 'm' ? 60 * number : number)
        : throw Place.Error("give whole seconds or minutes, like \"15s\" or \"2m\"");

    public LocalDate Date() => LocalDatePattern.Iso.Parse(Content as string ?? "") is { Success: true } date
        ? date.Value
        : throw Place.Error("give a date such as 2026-01-14");

    /// <summary>Two times, as in "14:14-14:15".</summary>
    public (LocalTime First, LocalTime Second) Times() =>
        (Content as string ?? "").Split('-', '–') is [var first, var second]
            ? (ParseTime(first), ParseTime(second))
            : throw Place.Error("give two times such as \"14:14-14:15\"");

    public TomlTable Table() => Content as TomlTable ?? throw Place.Error("give a table of keys");

    public TomlValue[] Items() => Content as TomlValue[]
        ?? throw Place.Error(
            Content is TomlTable ? $"write [[{Place.Key}]], in double brackets" : "give a list in [ ]");

    public T OneOf<T>(params (string Name, T Value)[] choices)
    {
        var index = Array.FindIndex(
            choices, choice => choice.Name.Equals(Content as string, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index].Value
            : throw Place.Error($"use one of {string.Join(", ", choices.Select(choice => $"\"{choice.Name}\""))}");
    }

    private LocalTime ParseTime(string text) =>
        TimePatterns.Select(pattern => pattern.Parse(text.Trim())).FirstOrDefault(time => time.Success)?.Value
        ?? throw Place.Error("give times such as \"09:30\", from 00:00 to 23:59");

    /// <summary>Gives this value's file and line to any refusal on the way.</summary>
    public T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (RefusedException refusal)
        {
            throw Place.Error(refusal.Message);
        }
    }
}
