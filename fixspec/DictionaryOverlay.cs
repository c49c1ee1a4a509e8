using System.Xml.Linq;

namespace Venue.FixSpec;

/// <summary>Applies one of the files in dictionaries/, whose instructions are described in README.md.</summary>
internal static class DictionaryOverlay
{
    public static void Apply(XElement overlay, XElement dictionary)
    {
        foreach (var attribute in overlay.Attributes())
            dictionary.SetAttributeValue(attribute.Name, attribute.Value);

        foreach (var step in overlay.Elements())
        {
            Action<XElement, XElement> apply = step.Name.LocalName switch
            {
                "keep-messages" => KeepMessages,
                "drop-fields" => DropFields,
                "field" => DefineField,
                "values" => SetValues,
                "any-value" => AllowAnyValue,
                "in" => EditMessages,
                var other => throw new InvalidDataException($"Unknown overlay instruction <{other}>."),
            };
            apply(step, dictionary);
        }
    }

    private static void KeepMessages(XElement step, XElement dictionary)
    {
        var kept = Words(step, "types");
        Messages(dictionary).Where(message => !kept.Contains(Text(message, "msgtype"))).Remove();
        Field(dictionary, "MsgType").Elements().Where(value => !kept.Contains(Text(value, "enum"))).Remove();
    }

    private static void DropFields(XElement step, XElement dictionary)
    {
        var tags = TagsOf(step).ToHashSet();
        var names = Fields(dictionary).Elements()
            .Where(field => tags.Contains(Text(field, "number")))
            .Select(field => Text(field, "name"))
            .ToHashSet();
        dictionary.Descendants()
            .Where(node => node.Name.LocalName is "field" or "group" && names.Contains(Text(node, "name"))).Remove();
    }

    private static void DefineField(XElement step, XElement dictionary)
    {
        Fields(dictionary).Elements().Where(field => Text(field, "number") == Text(step, "number")).Remove();
        Fields(dictionary).Add(new XElement(step));
    }

    private static void SetValues(XElement step, XElement dictionary)
    {
        var field = Field(
            dictionary, step.Attribute("tag") is { } tag ? NameOf(tag.Value, dictionary) : Text(step, "field"));
        if (step.Attribute("type") is { } type)
            field.SetAttributeValue("type", type.Value);
        field.Elements().Where(value => Words(step, "drop").Contains(Text(value, "enum"))).Remove();
        field.Add(Words(step, "add").Select(value => new XElement("value", new XAttribute("enum", value))));
    }

    private static void AllowAnyValue(XElement step, XElement dictionary) =>
        Words(step, "fields").SelectMany(name => Field(dictionary, name).Elements()).Remove();

    private static void EditMessages(XElement step, XElement dictionary)
    {
        var allowed = Words(step, "allow").Concat(TagsOf(step).Select(tag => NameOf(tag, dictionary))).ToArray();
        var targets = Messages(dictionary).Where(message => Words(step, "messages").Contains(Text(message, "msgtype")))
            .Concat(dictionary.Elements("header").Where(_ => Words(step, "messages").Contains("header")))
            .Concat(dictionary.Elements("components").Elements()
                .Where(part => Words(step, "components").Contains(Text(part, "name"))))
            .Concat(
                dictionary.Descendants("group").Where(group => Words(step, "groups").Contains(Text(group, "name"))));
        foreach (var target in targets.ToList())
        {
            foreach (var (names, required) in new[] { (allowed, "N"), (Words(step, "require"), "Y") })
            {
                foreach (var name in names)
                {
                    // A field keeps its place, since the first of a group begins each entry.
                    if (target.Elements("field").FirstOrDefault(field => Text(field, "name") == name) is { } present)
                        present.SetAttributeValue("required", required);
                    else
                        target.Add(
                            new XElement("field", new XAttribute("name", name), new XAttribute("required", required)));
                }
            }

            target.Elements().Where(node => Words(step, "drop").Contains(Text(node, "name"))).Remove();
            target.Add(step.Elements());
        }
    }

    /// <summary>
    /// A tag that the dictionary lacks is one that the venue never reads, so it is defined as plain text.
    /// </summary>
    private static string NameOf(string tag, XElement dictionary)
    {
        if (Fields(dictionary).Elements().FirstOrDefault(field => Text(field, "number") == tag) is { } known)
            return Text(known, "name");

        var name = $"Tag{tag}";
        Fields(dictionary).Add(new XElement(
            "field", new XAttribute("number", tag), new XAttribute("name", name), new XAttribute("type", "STRING")));
        return name;
    }

    private static IEnumerable<string> TagsOf(XElement step) => Words(step, "tags")
        .Select(range => range.Split('-').Select(int.Parse).ToArray())
        .SelectMany(ends => Enumerable.Range(ends[0], ends[^1] - ends[0] + 1))
        .Select(tag => $"{tag}");

    private static IEnumerable<XElement> Messages(XElement dictionary) => dictionary.Elements("messages").Elements();

    private static XElement Fields(XElement dictionary) => dictionary.Elements("fields").Single();

    private static XElement Field(XElement dictionary, string name) =>
        Fields(dictionary).Elements().Single(field => Text(field, "name") == name);

    private static string Text(XElement element, string attribute) => (string?)element.Attribute(attribute) ?? "";

    private static string[] Words(XElement element, string attribute) =>
        Text(element, attribute).Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
