using Venue.Engine.Values;

namespace Venue.Runtime.Toml;

internal sealed record TomlPlace(string File, int Line, string Key)
{
    public RefusedException Error(string problem) => new(
        $"{File}, line {Line}: {(Key.Length == 0 ? "" : $"{Key}: ")}"
        + $"{problem.TrimEnd('.')}{(problem.EndsWith('?') ? "" : ".")}");
}

internal sealed class TomlTable(TomlPlace place)
{
    private readonly OrderedDictionary<string, TomlValue> _values = [];

    public TomlPlace Place { get; } = place;

    public IEnumerable<KeyValuePair<string, TomlValue>> Entries => _values;

    public TomlValue? this[string key]
    {
        get => _values.GetValueOrDefault(key);
        set => _values[key] = value ?? throw new ArgumentNullException(nameof(value));
    }

    public TomlValue Required(string key) => this[key] ?? throw Place.Error($"add the missing key {key}");

    /// <summary>Refuses any other key, naming the nearest known one.</summary>
    public TomlTable Only(params string[] known)
    {
        foreach (var (key, value) in _values.Where(entry => !known.Contains(entry.Key)))
            throw value.Place.Error($"unknown key; did you mean {Spelling.Nearest(key, known)}?");
        return this;
    }

    /// <summary>
    /// A copy with the other table's values on top. Tables merge key by key; anything else is replaced.
    /// </summary>
    public TomlTable OverlaidWith(TomlTable top)
    {
        var merged = new TomlTable(top.Place);
        foreach (var (key, value) in _values)
            merged[key] = value;

        foreach (var (key, value) in top._values)
        {
            merged[key] = (this[key]?.Content, value.Content) is (TomlTable under, TomlTable over)
                ? value with { Content = under.OverlaidWith(over) }
                : value;
        }

        return merged;
    }
}
