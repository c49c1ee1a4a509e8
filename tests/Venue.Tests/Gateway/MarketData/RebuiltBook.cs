using Venue.Engine.Values;
using Venue.FixSpec.Wire;

namespace Venue.Tests.Gateway.MarketData;

/// <summary>A subscriber's copy of a book. It fails on any update that does not fit what it holds.</summary>
internal sealed class RebuiltBook
{
    private readonly List<Dictionary<int, string>> _entries = [];

    public List<string> Trades { get; } = [];

    public void Apply(FixMessage message)
    {
        Assert.That(message.Type, Is.AnyOf("W", "X"));
        if (message.Type == "W")
        {
            _entries.Clear();
            _entries.AddRange(Entries(message, firstTag: 269).Where(entry => entry[269] != "2"));
            return;
        }

        foreach (var entry in Entries(message, firstTag: 279))
        {
            if (entry[269] == "2")
                Trades.Add($"{entry[271]} @ {entry[270]}");
            else
                Update(entry);
        }
    }

    /// <summary>Best first, each as "5 @ 100 x2" for a level of two orders, or "5 @ 100 #7" for order 7.</summary>
    public IEnumerable<string> Lines(Side side) => _entries
        .Where(entry => entry[269] == (side == Side.Buy ? "0" : "1"))
        .OrderBy(entry => decimal.Parse(entry[270]) * (side == Side.Buy ? -1 : 1))
        .Select(entry =>
            $"{entry[271]} @ {entry[270]} {(entry.TryGetValue(37, out var id) ? $"#{id}" : $"x{entry[346]}")}");

    private static (string, string, string) Key(Dictionary<int, string> entry) =>
        (entry[269], entry[270], entry.GetValueOrDefault(37));

    private static List<Dictionary<int, string>> Entries(FixMessage message, int firstTag)
    {
        var entries = new List<Dictionary<int, string>>();
        foreach (var (tag, value) in message.Fields.SkipWhile(field => field.Tag != firstTag))
        {
            if (tag == firstTag)
                entries.Add([]);
            entries[^1].Add(tag, value);
        }

        Assert.That(message[268], Is.EqualTo($"{entries.Count}"));
        return entries;
    }

    private void Update(Dictionary<int, string> entry)
    {
        var index = _entries.FindIndex(held => Key(held) == Key(entry));
        Assert.That(index < 0, Is.EqualTo(entry[279] == "0"), $"Action {entry[279]} does not fit {Key(entry)}.");
        if (index < 0)
            _entries.Add(entry);
        else if (entry[279] == "1")
            _entries[index] = entry;
        else
            _entries.RemoveAt(index);
    }
}
