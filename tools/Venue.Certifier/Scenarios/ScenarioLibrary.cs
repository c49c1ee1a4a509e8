using System.Text.RegularExpressions;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Runtime.Text;

namespace Venue.Certifier.Scenarios;

/// <summary>Finds scenarios, in the built-in files or in the user's own, and chooses among them.</summary>
internal static class ScenarioLibrary
{
    private static readonly string[] BuiltInFiles =
        [
            "session.toml", "orders.toml", "market.toml", "drop-copy.toml", "matrices.toml", "matching.toml",
            "clearing.toml"
        ];
    private static readonly EnumerationOptions AnyCase = new()
    {
        MatchCasing = MatchCasing.CaseInsensitive,
        AttributesToSkip = 0
    };

    /// <summary>
    /// Reads these files and folders, or the built-in files if there are none. A symbol takes the place of TEST.
    /// </summary>
    public static List<Scenario> Load(IReadOnlyList<string> paths, string? symbol = null, Vocabulary? names = null)
    {
        var files = paths.Count == 0
            ? BuiltInFiles.Select(name => (Name: name, Text: Resource(name)))
            : paths.SelectMany(FilesAt).Select(path => (Name: path, Text: TextFile.Read(path)));
        var scenarios = new OrderedDictionary<string, Scenario>();
        foreach (var scenario in files.SelectMany(file => ScenarioReader.Read(file.Name, On(symbol, file.Text), names)))
        {
            if (!scenarios.TryAdd(scenario.Id, scenario) && scenarios[scenario.Id].Place is var first)
                throw scenario.Place.Error(
                    $"the id {scenario.Id} is taken by {first.File}, line {first.Line}; choose another");
        }

        return [.. scenarios.Values];
    }

    /// <summary>Those in the named suites and those named themselves; with no names, all.</summary>
    public static List<Scenario> Choose(
        this List<Scenario> all, IReadOnlyList<string> suites, IReadOnlyList<string> ids)
    {
        Require("suite", suites, [.. all.Select(scenario => scenario.Suite)]);
        Require("scenario", ids, [.. all.Select(scenario => scenario.Id)]);
        return suites.Count + ids.Count == 0
            ? all
            : all.FindAll(each => suites.Contains(each.Suite) || ids.Contains(each.Id));
    }

    /// <summary>Writes the built-in files to a folder, but never over a user's copy.</summary>
    public static List<string> Export(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder))
            throw new RefusedException("Name a folder to export to.");

        var paths = BuiltInFiles.Select(name => Path.Combine(folder, name)).ToList();
        if (paths.Find(File.Exists) is { } taken)
            throw new RefusedException($"{taken} exists already; export to another folder.");

        Directory.CreateDirectory(folder);
        paths.ForEach(path => File.WriteAllText(path, Resource(Path.GetFileName(path))));
        return paths;
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ScenarioLibrary).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static string On(string? symbol, string text) => symbol switch
    {
        null => text,
        [] or ['$', ..] => throw new RefusedException("--symbol must name an instrument of the catalogue."),
        _ => Regex.Replace(text, @"\bTEST\b", _ => symbol.Replace(@"\", @"\\").Replace("\"", "\\\"")),
    };

    private static IEnumerable<string> FilesAt(string path) =>
        !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, "*.toml", AnyCase) is { Length: > 0 } files ? files.Order(StringComparer.Ordinal)
        : throw new RefusedException(
            $"{path} holds no .toml file; `venue certify --export DIR` writes some to start from.");

    private static void Require(string kind, IEnumerable<string> names, HashSet<string> known)
    {
        if (names.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
            throw new RefusedException(
                $"There is no {kind} {unknown}; did you mean {Spelling.Nearest(unknown, known)}?");
    }
}
