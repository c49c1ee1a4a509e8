using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Dialects;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>Reads the keys of a session that make up its dialect. Sessions that name one file share one dictionary.</summary>
internal sealed class DialectConfig
{
    public static readonly string[] Keys = ["venue_comp_id", "dictionary"];

    private readonly Dictionary<string, UserDictionary> _dictionaries = [];

    public Dialect Read(TomlTable table, FixVersion version)
    {
        if (!Keys.Any(key => table[key]?.UnlessOff is not null))
            return Dialect.None;

        var dialect = new Dialect
        {
            VenueCompId = table["venue_comp_id"]?.UnlessOff is { } name ? SessionConfig.CompId(name) : null,
            Dictionary = table["dictionary"]?.UnlessOff is { } file ? Load(file) : null,
        };
        dialect.DictionaryFor(version);
        return dialect;
    }

    private UserDictionary Load(TomlValue file)
    {
        var path = ConfigFile.PathOf(file);
        try
        {
            return _dictionaries.GetValueOrDefault(path) ?? (_dictionaries[path] = DictionaryFile.Read(path));
        }
        catch (RefusedException refusal)
        {
            throw file.Place.Error(refusal.Message);
        }
    }
}
