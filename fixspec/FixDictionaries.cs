using System.Collections.Concurrent;
using System.Xml.Linq;
using QuickFix.DataDictionary;

namespace Venue.FixSpec;

/// <summary>
/// Builds each version's dictionary from the stock FIX44.xml and the venue's overlays. Results are shared.
/// </summary>
internal static class FixDictionaries
{
    private static readonly ConcurrentDictionary<FixVersion, Lazy<Loaded>> ByVersion = new();

    /// <summary>
    /// From FIX 5.0 on, one dictionary holds both the FIXT.1.1 session messages and the application's.
    /// </summary>
    public static DataDictionary For(FixVersion version) => Load(version).Dictionary;

    /// <summary>Each message's name by its type, which QuickFIX/n does not keep.</summary>
    public static IReadOnlyDictionary<string, string> MessageNames(FixVersion version) => Load(version).MessageNames;

    public static XElement Document(FixVersion version)
    {
        string[] overlays = version switch
        {
            FixVersion.Fix42 => ["fix42.xml"],
            FixVersion.Fix43 => ["fix43.xml"],
            FixVersion.Fix50 => ["fix50sp2.xml", "fix50sp1.xml", "fix50.xml", "fixt11.xml"],
            FixVersion.Fix50Sp1 => ["fix50sp2.xml", "fix50sp1.xml", "fixt11.xml"],
            FixVersion.Fix50Sp2 => ["fix50sp2.xml", "fixt11.xml"],
            _ => [],
        };
        var dictionary = Resource("FIX44.xml");
        foreach (var overlay in overlays.Append("venue.xml"))
            DictionaryOverlay.Apply(Resource(overlay), dictionary);
        return dictionary;
    }

    private static Loaded Load(FixVersion version) =>
        ByVersion.GetOrAdd(version, static version => new Lazy<Loaded>(() => Build(version))).Value;

    private static Loaded Build(FixVersion version)
    {
        var document = Document(version);
        using var xml = new MemoryStream();
        document.Save(xml, SaveOptions.DisableFormatting);
        xml.Position = 0;
        var names = document.Elements("messages").Elements()
            .ToDictionary(
                message => (string)message.Attribute("msgtype")!, message => (string)message.Attribute("name")!);
        return new Loaded(new DataDictionary(xml), names);
    }

    private static XElement Resource(string name)
    {
        using var stream = typeof(FixDictionaries).Assembly.GetManifestResourceStream(name)!;
        return XElement.Load(stream);
    }

    private sealed record Loaded(DataDictionary Dictionary, Dictionary<string, string> MessageNames);
}
