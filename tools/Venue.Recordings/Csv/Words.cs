using Venue.Engine.Values;

namespace Venue.Recordings.Csv;

internal enum RowAction
{
    Add,
    Set,
    Reduce,
    Delete,

    /// <summary>A trade that takes its size off the order.</summary>
    Execute,

    /// <summary>A trade whose effect on the book has rows of its own.</summary>
    Trade,
    Clear,
    Nothing,
}

/// <summary>The usual words for sides, actions and flags, in any case.</summary>
internal static class Words
{
    private static readonly Dictionary<string, Side> Sides = Table(
        (Side.Buy, "b buy bid bids buyer 1 +1"), (Side.Sell, "s a o sell ask asks offer seller -1 2"));

    /// <summary>Databento's F only tells which order a trade met, and a C then reduces that order.</summary>
    private static readonly Dictionary<string, RowAction> Actions = Table(
        (RowAction.Add, "a add added new insert submit submission create created open"),
        (RowAction.Set, "m modify modified u update change changed replace amend snapshot partial delta set quote"),
        (RowAction.Reduce, "c x cancel canceled cancelled reduce"),
        (RowAction.Delete, "d delete deleted remove removed done"),
        (RowAction.Execute, "e execute executed execution fill filled match"),
        (RowAction.Trade, "t p trade"),
        (RowAction.Clear, "r clear reset"),
        (RowAction.Nothing, "f n none"));

    private static readonly Dictionary<string, bool> Flags = Table(
        (true, "true t yes y 1 snap snapshot"), (false, "n none unknown u 0 -"));

    public static Side? SideOf(ReadOnlySpan<char> word) => Find(Sides, word);

    public static RowAction? ActionOf(ReadOnlySpan<char> word) => Find(Actions, word);

    public static bool IsYes(ReadOnlySpan<char> word) => Find(Flags, word) == true;

    public static bool IsNone(ReadOnlySpan<char> word) => word.IsEmpty || Find(Flags, word) == false;

    private static T? Find<T>(Dictionary<string, T> table, ReadOnlySpan<char> word)
        where T : struct =>
        table.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var meaning) ? meaning : null;

    private static Dictionary<string, T> Table<T>(params (T Meaning, string Words)[] rows) => rows
        .SelectMany(row => row.Words.Split(' ').Select(word => KeyValuePair.Create(word, row.Meaning)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);
}
