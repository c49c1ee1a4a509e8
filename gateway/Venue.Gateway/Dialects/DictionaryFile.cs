using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using QuickFix.DataDictionary;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Runtime.Text;

namespace Venue.Gateway.Dialects;

/// <summary>
/// Reads a QuickFIX XML dictionary. QuickFIX/n's own reader refuses most of those that venues publish, and names no
/// line.
/// </summary>
internal sealed partial class DictionaryFile
{
    private const int DeepestNesting = 32;

    /// <summary>Components that use each other many times over could otherwise fill the memory.</summary>
    private const int MostMembers = 2_000_000;

    private readonly string _path;
    private readonly UserDictionary _dictionary;
    private readonly Dictionary<string, DDField> _fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, XElement> _components = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _noted = [];
    private int _members;

    private DictionaryFile(string path)
    {
        _path = path;
        _dictionary = new UserDictionary(path);
    }

    /// <exception cref="RefusedException">It names the file, the line and the cause.</exception>
    public static UserDictionary Read(string path) => new DictionaryFile(path).Read();

    private static string? Attribute(XElement element, string name) => element.Attributes()
        .FirstOrDefault(given => given.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?.Value.Trim() is { Length: > 0 } value ? value : null;

    private static string Kind(XElement element) => element.Name.LocalName.ToLowerInvariant();

    private static IEnumerable<XElement> Section(XElement root, string name) =>
        root.Elements().Where(section => Kind(section) == name).Elements();

    private static int Line(XElement element) => ((IXmlLineInfo)element).LineNumber;

    /// <summary>Only descriptions go beyond ASCII, so text in any code page is safe to read as Latin-1.</summary>
    private static string Decode(byte[] bytes)
    {
        try
        {
            return TextFile.Decode(bytes, (_, problem) => new RefusedException(problem));
        }
        catch (RefusedException)
        {
            return Encoding.Latin1.GetString(bytes);
        }
    }

    /// <summary>The declaration's encoding no longer holds, and XML allows nothing before it.</summary>
    [GeneratedRegex(@"<\?xml\s[^>\n]*\?>")]
    private static partial Regex Declaration();

    private UserDictionary Read()
    {
        var root = Parse();
        if (Kind(root) != "fix")
            throw Error(Line(root), $"a QuickFIX dictionary begins with <fix>, not <{root.Name.LocalName}>.");

        foreach (var field in Section(root, "fields"))
            Define(field);
        foreach (var component in Section(root, "components"))
            _components.TryAdd(Required(component, "name"), component);
        Fill(_dictionary.Header, Section(root, "header"), isRequired: true, depth: 0);
        Fill(_dictionary.Trailer, Section(root, "trailer"), isRequired: true, depth: 0);
        foreach (var message in Section(root, "messages"))
            AddMessage(message);
        return _dictionary.Fields.Count > 0
            ? _dictionary
            : throw Error(Line(root), "there are no <fields> in this dictionary.");
    }

    private XElement Parse()
    {
        var text = Declaration().Replace(Decode(TextFile.ReadBytes(_path)), "");
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, CheckCharacters = false };
            using var reader = XmlReader.Create(new StringReader(text), settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw Error(Math.Max(1, error.LineNumber), $"this is not well-formed XML. {error.Message}");
        }
    }

    private void Define(XElement element)
    {
        var name = Required(element, "name");
        var number = Required(element, "number");
        if (!int.TryParse(number, out var tag) || tag <= 0)
            throw Error(Line(element), $"the number of {name} must be a whole number above 0, not \"{number}\".");

        var values = new Dictionary<string, string>();
        foreach (var value in element.Elements())
        {
            if (Attribute(value, "enum") is { } code)
                values.TryAdd(code, Attribute(value, "description") ?? "");
        }


        var field = FieldTypes.Define(tag, name, Attribute(element, "type") ?? FieldTypes.Text, values);
        if (_dictionary.Fields.TryGetValue(tag, out var earlier))
        {
            Note(element, $"tag {tag} is defined twice, so it may have any value.");
            field = FieldTypes.Define(
                tag, earlier.Name, earlier.FixFldType == field.FixFldType ? field.FixFldType : FieldTypes.Text, []);
        }

        _dictionary.Fields[tag] = field;
        _dictionary.FieldNames.TryAdd(FixNames.Squeezed(name), tag);
        if (!_fields.TryAdd(name, field) && _fields[name].Tag != tag)
            Note(element, $"{name} names both tag {_fields[name].Tag} and tag {tag}; messages use the first.");
    }

    /// <summary>
    /// Venues list one type several times, as for a fill and for a cancel. A message may then be any of them.
    /// </summary>
    private void AddMessage(XElement element)
    {
        var type = Required(element, "msgtype");
        var layout = new DDMap();
        Fill(layout, element.Elements(), isRequired: true, depth: 0);
        _dictionary.Messages[type] = _dictionary.Messages.TryGetValue(type, out var other)
            ? Layouts.Either(other, layout)
            : layout;
        _dictionary.MessageNames.TryAdd(FixNames.Squeezed(Attribute(element, "name") ?? type), type);
    }

    private void Fill(DDMap layout, IEnumerable<XElement> members, bool isRequired, int depth)
    {
        DDField? previous = null;
        foreach (var member in members.Where(member => Kind(member) is "field" or "group" or "component"))
        {
            var name = Required(member, "name");
            if (depth > DeepestNesting || ++_members > MostMembers)
                throw Error(Line(member), $"{name} is nested too deeply; look for a component that contains itself.");

            var required = isRequired && Attribute(member, "required")?.ToUpperInvariant() is "Y" or "YES" or "TRUE";
            if (Kind(member) == "component")
            {
                if (_components.TryGetValue(name, out var component))
                    Fill(layout, component.Elements(), required, depth + 1);
                else
                    Note(member, $"the component {name} is not in <components>, and is left out.");
            }
            else if (Kind(member) == "group")
            {
                AddGroup(layout, member, required, depth);
            }
            else if (Find(name) is { } field)
            {
                Add(layout, field, required);
                if (field.IsData() && previous is { FixFldType: "LENGTH" or "INT" })
                    _dictionary.DataTags.TryAdd(previous.Tag, field.Tag);
                previous = field;
            }
            else
            {
                Note(member, $"the field {name} is not in <fields>, and is left out.");
            }
        }
    }

    private void AddGroup(DDMap layout, XElement element, bool isRequired, int depth)
    {
        var name = Required(element, "name");
        var members = element.Elements().ToList();
        var counter = Find(name) ?? Find($"No{name}");

        // Some name a group for its contents, and list its counter as the first member.
        if (counter is null
            && members is [var first, ..]
            && Find(Required(first, "name")) is { FixFldType: "NUMINGROUP" } inner)
        {
            counter = inner;
            members = members[1..];
        }
        if (counter is null)
        {
            Note(
                element,
                $"the counter of the group {name} is not in <fields>, so its members are read as plain fields.");
            Fill(layout, members, isRequired: false, depth + 1);
            return;
        }

        var group = new DDGrp { NumFld = counter.Tag, Required = isRequired };
        Fill(
            group, members.Where(member => Find(Attribute(member, "name") ?? "") != counter), isRequired: true,
            depth + 1);
        Add(layout, counter, isRequired);
        if (group.Delim != 0)
            layout.Groups.TryAdd(counter.Tag, group);
    }

    private void Add(DDMap layout, DDField field, bool isRequired)
    {
        _dictionary.Fields.TryAdd(field.Tag, field);
        layout.Fields.TryAdd(field.Tag, field);
        if (isRequired)
            layout.ReqFields.Add(field.Tag);
        if (layout is DDGrp { Delim: 0 } group)
            group.Delim = field.Tag;
    }

    /// <summary>A name that the file uses and never defines has its standard meaning, if it has one.</summary>
    private DDField? Find(string name) => _fields.GetValueOrDefault(name)
        ?? (QuickFixConstants.TagsByName.TryGetValue(FixNames.Squeezed(name), out var tag)
            ? _fields[name] = _dictionary.Fields.GetValueOrDefault(tag)
                ?? FieldTypes.Define(tag, name, FieldTypes.Text, [])
            : null);

    private string Required(XElement element, string attribute) =>
        Attribute(element, attribute) ?? throw Error(Line(element), $"give this <{Kind(element)}> a {attribute}.");

    private void Note(XElement element, string text)
    {
        if (_noted.Add(text))
            _dictionary.Notes.Add($"{_path}, line {Line(element)}: {text}");
    }

    private RefusedException Error(int line, string problem) => new($"{_path}, line {line}: {problem}");
}
