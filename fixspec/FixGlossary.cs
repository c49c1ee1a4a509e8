using System.Collections.Concurrent;
using System.Xml.Linq;
using QuickFix.Fields;

namespace Venue.FixSpec;

/// <summary>What one version's dictionary calls its fields, their values and its messages.</summary>
internal sealed class FixGlossary
{
    private static readonly ConcurrentDictionary<FixVersion, Lazy<FixGlossary>> Loaded = new();

    private readonly Dictionary<int, string> _fields = [];
    private readonly Dictionary<(int Tag, string Value), string> _values = [];

    private FixGlossary(XElement dictionary)
    {
        foreach (var field in dictionary.Elements("fields").Elements())
        {
            var tag = (int)field.Attribute("number")!;
            _fields[tag] = (string)field.Attribute("name")!;
            foreach (var value in field.Elements())
            {
                if ((string?)value.Attribute("description") is { } words)
                    _values[(tag, (string)value.Attribute("enum")!)] = words.Replace('_', ' ').ToLowerInvariant();
            }
        }

        foreach (var message in dictionary.Elements("messages").Elements())
            _values[(Tags.MsgType, (string)message.Attribute("msgtype")!)] = (string)message.Attribute("name")!;
    }

    public static FixGlossary For(FixVersion version) =>
        Loaded.GetOrAdd(version, new Lazy<FixGlossary>(() => new FixGlossary(FixDictionaries.Document(version)))).Value;

    public string? Name(int tag) => _fields.GetValueOrDefault(tag);

    public string? Meaning(int tag, string value) => tag == Tags.RefTagID && int.TryParse(value, out var named)
        ? Name(named)
        : _values.GetValueOrDefault((tag == Tags.RefMsgType ? Tags.MsgType : tag, value));
}
