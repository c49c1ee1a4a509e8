using Venue.Engine.Calendars;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Runtime.Text;
using Venue.Runtime.Toml;

namespace Venue.Runtime.Catalogues;

/// <summary>Reads the embedded catalogue and then the users' files, each of which overrides those before it.</summary>
internal sealed class CatalogueReader
{
    /// <summary>Parsing these is most of a start, and a test run starts many venues. They are only ever read.</summary>
    private static readonly Lazy<TomlTable> EmbeddedTables = new(() => Parse(Embedded!));

    private readonly TomlTable _root;
    private readonly Dictionary<string, BusinessCalendar> _calendars = [];
    private readonly Dictionary<string, Product> _products = [];

    private CatalogueReader(TomlTable root) => _root = root;

    public static CatalogueSource Embedded { get; } = ReadEmbedded();

    public static IReadOnlyList<CatalogueSource> Sources(IEnumerable<string> userFiles) =>
        [Embedded, .. userFiles.Select(path => new CatalogueSource(Path.GetFileName(path), TextFile.Read(path)))];

    public static Catalogue Read(IReadOnlyList<CatalogueSource> sources)
    {
        var reader = new CatalogueReader(sources
            .Select(source => source == Embedded ? EmbeddedTables.Value : Parse(source))
            .Aggregate((under, over) => under.OverlaidWith(over)));
        foreach (var (name, value) in reader.Section("calendar"))
            reader._calendars[name] = CalendarReader.Read(name, value.Table(), reader.Calendar);
        foreach (var (_, value) in reader.Section("template"))
            value.Table().Only(ProductReader.Keys);

        // A venue that serves only some products names them, and the rest remain as models and parents.
        var served = reader._root["products"]?.Items()
            .Select(name =>
                reader.Find("product", name.Text()) is null ? throw reader.Unknown(name, "product") : name.Text())
            .ToHashSet();
        var products = reader.Section("product")
            .Where(entry => served?.Contains(entry.Key) != false)
            .Where(entry => reader.Terms(entry.Value.Table(), [])["enabled"]?.Flag() != false)
            .Select(entry => reader.Product(entry.Key, []));
        return reader.CheckSymbols(new Catalogue([.. products], sources));
    }

    public BusinessCalendar Calendar(TomlValue name) =>
        _calendars.GetValueOrDefault(name.Text()) ?? throw Unknown(name, "calendar");

    private static TomlTable Parse(CatalogueSource source) =>
        TomlFile.Parse(source.Name, source.Text).Only("calendar", "template", "product", "products");

    private static CatalogueSource ReadEmbedded()
    {
        const string Name = "catalogue.toml";
        using var reader = new StreamReader(typeof(CatalogueReader).Assembly.GetManifestResourceStream(Name)!);
        return new CatalogueSource($"built-in {Name}", reader.ReadToEnd());
    }

    /// <summary>The user's value that an inherited one most likely clashes with: the hours, if they changed.</summary>
    private static TomlValue? ChangedByUser(TomlTable terms) => terms.Entries
        .OrderBy(entry => entry.Key != "hours")
        .Select(entry => entry.Value)
        .FirstOrDefault(value => value.Place.File != Embedded.Name);

    private IEnumerable<KeyValuePair<string, TomlValue>> Section(string name) => _root[name]?.Table().Entries ?? [];

    private TomlTable? Find(string section, string name) => _root[section]?.Table()[name]?.Table();

    /// <summary>
    /// A product that never expires trades under its own symbol, which must not spell a contract. No two share a name.
    /// </summary>
    private Catalogue CheckSymbols(Catalogue catalogue)
    {
        foreach (var symbol in catalogue.Products.Select(product => product.Symbol))
        {
            var stem = Symbols.StemOf(symbol);
            if (catalogue.Find(stem) is { Listing: not PerpetualListing })
            {
                throw Find("product", symbol)!.Place.Error(
                    $"this is a contract of {stem}; to change it, write [product.{stem}]");
            }
        }

        var names = new ProductNames(catalogue.Products);
        foreach (var product in catalogue.Products)
        {
            if (names.Clash(product) is { } clash)
                throw Find("product", product.Symbol)!.Place.Error($"{clash}; give each name to one product");
        }

        return catalogue;
    }

    private Product Product(string symbol, string[] children)
    {
        if (_products.TryGetValue(symbol, out var product))
            return product;

        var terms = Terms(Find("product", symbol)!, []);
        Product? parent = null;
        if (terms["daily_of"] is { } name)
        {
            if (children.Length > 0)
                throw name.Place.Error("a Daily future's parent cannot be a Daily future");
            parent = Product(name.Text(), [symbol]);
        }

        try
        {
            return _products[symbol] = new ProductReader(this, terms, Find("product", symbol)!).Read(symbol, parent);
        }
        catch (RefusedException clash) when (
            clash.Message.StartsWith(Embedded.Name, StringComparison.Ordinal) && ChangedByUser(terms) is { } change)
        {
            // Nobody can edit the built-in file, so the error must lead to the user's own.
            throw change.Place.Error($"this does not fit an inherited value; set that one too. {clash.Message}");
        }
    }

    /// <summary>
    /// A table with all that it inherits: from the template or product it is like, or from its parent.
    /// </summary>
    private TomlTable Terms(TomlTable own, TomlTable[] heirs)
    {
        own.Only(ProductReader.Keys);
        if ((own["daily_of"] ?? own["like"]) is not { } name)
            return own;

        var isDaily = own["daily_of"] is not null;
        var model = (isDaily ? null : Find("template", name.Text())) ?? Find("product", name.Text())
            ?? throw Unknown(name, isDaily ? ["product"] : ["template", "product"]);
        if (model == own || heirs.Contains(model))
            throw name.Place.Error("these entries inherit from each other in a circle");

        return Terms(model, [.. heirs, own]).OverlaidWith(own);
    }

    private RefusedException Unknown(TomlValue name, params string[] sections) => name.Place.Error(
        $"there is no {string.Join(" or ", sections)} {name.Text()}; did you mean "
        + $"{Spelling.Nearest(name.Text(), sections.SelectMany(Section).Select(entry => entry.Key))}?");
}
