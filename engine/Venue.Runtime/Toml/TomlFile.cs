using System.Globalization;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using Venue.Engine.Values;

namespace Venue.Runtime.Toml;

/// <summary>
/// Parses TOML into values that remember their file, line and key, so that any later error can name them.
/// </summary>
internal sealed class TomlFile(string name)
{
    /// <summary>Tables that a header or a dotted key has defined, which no later header may define again.</summary>
    private readonly HashSet<TomlTable> _defined = [];

    /// <summary>What was written after an equals sign, to which nothing may be added.</summary>
    private readonly HashSet<TomlValue> _closed = new(ReferenceEqualityComparer.Instance);

    public static TomlTable Parse(string name, string text)
    {
        // Tomlyn's validator confuses the entries of nested arrays of tables, so repeated keys are found here instead.
        var document = SyntaxParser.Parse(text, name, validate: false);
        if (document.Diagnostics.FirstOrDefault(found => found.Kind == DiagnosticMessageKind.Error) is { } error)
            throw SyntaxError(name, text, error);

        var file = new TomlFile(name);
        var root = new TomlTable(new TomlPlace(name, 1, ""));
        file.Fill(root, document.KeyValues);
        foreach (var header in document.Tables)
            file.Fill(file.Open(root, header), header.Items);
        return root;
    }

    private static RefusedException SyntaxError(string name, string text, DiagnosticMessage error)
    {
        var line = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line) ?? "";
        var key = line.Contains('=') ? line.Split('=')[0].Trim() : "";

        // The parser quotes what it could not read, which must not be a password.
        var problem = line.Contains("password", StringComparison.OrdinalIgnoreCase)
            ? "write it once, as text in straight quotes"
            : error.Message.ReplaceLineEndings(" ").TrimEnd('.');
        return new TomlPlace(name, error.Span.Start.Line + 1, key).Error($"this is not valid TOML: {problem}");
    }

    private static RefusedException Repeated(TomlPlace place, TomlValue first) =>
        place.Error($"this is already defined on line {first.Place.Line}; write it once");

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] Parts(KeySyntax? key) =>
        [Part(key?.Key), .. key?.DotKeys.Select(dotted => Part(dotted.Key)) ?? []];

    private static string Part(BareKeyOrStringValueSyntax? part) =>
        (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? "";

    private TomlPlace Place(TomlTable parent, string key, SyntaxNode node) =>
        new(name, LineOf(node), parent.Place.Key.Length == 0 ? key : $"{parent.Place.Key}.{key}");

    private TomlTable Open(TomlTable root, TableSyntaxBase header)
    {
        var parts = Parts(header.Name);
        SyntaxNode node = header.Name ?? (SyntaxNode)header;
        var parent = Descend(root, parts[..^1], node, isDefining: false);
        var place = Place(parent, parts[^1], node);
        var earlier = parent[parts[^1]];
        var isRepeated = header is TableArraySyntax
            ? earlier?.Content is TomlTable
            : earlier?.Content is TomlValue[] || (earlier?.Content is TomlTable known && _defined.Contains(known));
        if (earlier is not null && (isRepeated || _closed.Contains(earlier)))
            throw Repeated(place, earlier);
        if (header is not TableArraySyntax)
            return Descend(parent, parts[^1..], node, isDefining: true);

        var table = new TomlTable(place);
        parent[parts[^1]] = new TomlValue((TomlValue[])[.. earlier?.Items() ?? [], new(table, place)], place);
        return table;
    }

    private TomlTable Descend(TomlTable table, string[] keys, SyntaxNode node, bool isDefining)
    {
        foreach (var key in keys)
        {
            var place = Place(table, key, node);
            var value = table[key] ??= new TomlValue(new TomlTable(place), place);
            if (_closed.Contains(value) || (isDefining && value.Content is TomlValue[]))
                throw Repeated(place, value);

            table = (value.Content is TomlValue[] and [.., var last] ? last : value).Table();
            if (isDefining)
                _defined.Add(table);
        }

        return table;
    }

    private TomlTable Fill(TomlTable table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var parts = Parts(pair.Key);
            SyntaxNode node = pair.Key ?? (SyntaxNode)pair;
            var parent = Descend(table, parts[..^1], node, isDefining: true);
            var place = Place(parent, parts[^1], node);
            if (parent[parts[^1]] is { } earlier)
                throw Repeated(place, earlier);

            var value = Convert(pair.Value, place);
            parent[parts[^1]] = value;
            _closed.Add(value);
        }

        return table;
    }

    private TomlValue Convert(ValueSyntax? value, TomlPlace place) => new(
        value switch
        {
            StringValueSyntax text => text.Value ?? "",
            BooleanValueSyntax flag => flag.Value,
            IntegerValueSyntax whole => (decimal)whole.Value,
            FloatValueSyntax number => Exactly(number, place),
            DateTimeValueSyntax date => date.Token?.Text ?? "",
            InlineTableSyntax table => Fill(
                new TomlTable(place), table.Items.Select(item => item.KeyValue).OfType<KeyValueSyntax>()),
            ArraySyntax array => array.Items
                .Select(item => Convert(item.Value, place with { Line = LineOf(item.Value ?? (SyntaxNode)item) }))
                .ToArray(),
            _ => throw place.Error("give it a value"),
        },
        place);

    /// <summary>Reads the digits as written, since a double cannot hold a tick such as 0.1.</summary>
    private static decimal Exactly(FloatValueSyntax number, TomlPlace place) =>
        decimal.TryParse(
            number.Token?.Text?.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw place.Error("give an ordinary number");
}
