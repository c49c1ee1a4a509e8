using System.Text;
using System.Text.Json;

namespace Venue.Runtime.Toml;

/// <summary>
/// Gives JSON the form of TOML values, so that one reader serves a file and a request, with the same errors.
/// </summary>
internal static class JsonAsToml
{
    /// <summary>A null counts as a key that was left out.</summary>
    public static TomlValue Read(JsonElement json, string key)
    {
        var bytes = Encoding.UTF8.GetBytes(json.ValueKind == JsonValueKind.Undefined ? "null" : json.GetRawText());
        List<int> lineEnds = [.. Enumerable.Range(0, bytes.Length).Where(index => bytes[index] == '\n')];
        var reader = new Utf8JsonReader(bytes);
        reader.Read();
        return Read(ref reader, lineEnds, key);
    }

    private static TomlValue Read(ref Utf8JsonReader reader, List<int> lineEnds, string key)
    {
        var place = new TomlPlace("The body", ~lineEnds.BinarySearch((int)reader.TokenStartIndex) + 1, key);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray:
                var items = new List<TomlValue>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(Read(ref reader, lineEnds, $"{key}[{items.Count}]"));
                return new(items.ToArray(), place);
            case JsonTokenType.StartObject:
                var table = new TomlTable(place);
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var name = Text(ref reader, place);
                    if (reader.Read() && reader.TokenType != JsonTokenType.Null)
                        table[name] = Read(ref reader, lineEnds, key.Length == 0 ? name : $"{key}.{name}");
                }

                return new(table, place);
            case JsonTokenType.String:
                return new(Text(ref reader, place), place);
            case JsonTokenType.Number:
                return new(
                    reader.TryGetDecimal(out var number) ? number : throw place.Error("give an ordinary number"),
                    place);
            case JsonTokenType.Null:
                throw place.Error("give it a value");
            default:
                return new(reader.GetBoolean(), place);
        }
    }

    private static string Text(ref Utf8JsonReader reader, TomlPlace place)
    {
        try
        {
            return reader.GetString() ?? "";
        }
        catch (InvalidOperationException)
        {
            throw place.Error("give text that is valid Unicode");
        }
    }
}
