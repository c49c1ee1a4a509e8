using QuickFix.DataDictionary;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Runtime.Text;

namespace Venue.Gateway.Dialects;

/// <summary>Finds fields and messages by the names that a session's dictionary, or else the standard, gives them.</summary>
internal sealed class Vocabulary(Dialect dialect, FixVersion version)
{
    private readonly Dictionary<string, int> _fields = new(
        (dialect.Dictionary?.FieldNames ?? []).UnionBy(StandardNames.Fields, entry => entry.Key, StringComparer.OrdinalIgnoreCase),
        StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, string> _messages = new(
        FixDictionaries.For(version).Messages.Keys
            .Select(type => KeyValuePair.Create(StandardNames.Message(type, version), type))
            .UnionBy(dialect.Dictionary?.MessageNames ?? [], entry => entry.Key, StringComparer.OrdinalIgnoreCase),
        StringComparer.OrdinalIgnoreCase);

    public DataDictionary Dictionary { get; } = dialect.DictionaryFor(version);

    /// <exception cref="RefusedException">It names the nearest field.</exception>
    public int Tag(string nameOrTag) =>
        int.TryParse(nameOrTag, out var tag) ? (tag is > 0 and < 1_000_000_000 ? tag : throw new RefusedException("a tag is from 1 to 999999999"))
        : _fields.TryGetValue(StandardNames.Squeezed(nameOrTag), out tag) ? tag
        : throw new RefusedException($"no field is called {nameOrTag}; give its tag, or did you mean {Spelling.Nearest(nameOrTag, _fields.Keys)}?");

    /// <exception cref="RefusedException">It names the nearest message.</exception>
    public string MessageType(string nameOrType) =>
        nameOrType == AddedField.EveryMessage || _messages.ContainsValue(nameOrType) || Dictionary.Messages.ContainsKey(nameOrType)
            ? nameOrType
            : _messages.GetValueOrDefault(StandardNames.Squeezed(nameOrType)) ?? throw new RefusedException(
                $"no message is called {nameOrType}; did you mean {Spelling.Nearest(nameOrType, _messages.Keys)}?");

    /// <summary>A name that <see cref="Tag"/> takes back, and that TOML takes as a key.</summary>
    public string Name(int tag) =>
        StandardNames.Squeezed(Dictionary.FieldsByTag.GetValueOrDefault(tag)?.Name ?? "") is var name
        && name.All(char.IsAscii) && _fields.GetValueOrDefault(name) == tag ? name : $"{tag}";

    /// <summary>The outermost group that has the tag, unless one of these messages has it outside any group.</summary>
    public DDGrp? GroupOf(int tag, params string[] messageTypes) =>
        messageTypes.Select(Dictionary.GetMapForMessage).OfType<DDMap>().ToList() is var layouts && layouts.Exists(layout => layout.IsField(tag))
            ? null
            : layouts.SelectMany(layout => layout.Groups.Values).FirstOrDefault(group => group.Holds(tag));
}
