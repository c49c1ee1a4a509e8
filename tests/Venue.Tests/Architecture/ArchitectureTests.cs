using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Venue.Engine;
using Venue.Engine.Tests.Support;

namespace Venue.Tests.Architecture;

internal sealed class ArchitectureTests
{
    private static readonly string Root = FindRoot();

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Venue.Engine"] = [],
        ["Venue.FixSpec"] = ["Venue.Engine"],
        ["Venue.Runtime"] = ["Venue.Engine"],
        ["Venue.Gateway"] = ["Venue.Runtime", "Venue.FixSpec"],
        ["Venue.Admin"] = ["Venue.Runtime", "Venue.Gateway"],
        ["Venue.Hosting"] = ["Venue.Admin"],
    };

    [Test]
    public void Each_project_of_the_server_uses_only_those_below_it()
    {
        var layers = Projects("engine", "gateway", "fixspec")
            .ToDictionary(Path.GetFileNameWithoutExtension, References);

        Assert.That(layers.Keys, Is.EquivalentTo(MayUse.Keys));
        foreach (var (layer, used) in layers)
            Assert.That(used, Is.SubsetOf(MayUse[layer]), layer);
    }

    [Test]
    public void No_tool_uses_the_executable_or_anything_outside_the_product()
    {
        var libraries = Projects("tools").Select(Path.GetFileNameWithoutExtension).Except(["Venue.Cli"]);

        Assert.That(Projects("tools").SelectMany(References).Distinct(), Is.SubsetOf(libraries.Concat(MayUse.Keys)));
    }

    [Test]
    public void The_core_uses_no_library_but_noda_time()
    {
        var used = typeof(Exchange).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name);

        Assert.That(
            used.Where(name => !name.StartsWith("System.", StringComparison.Ordinal)), Is.EqualTo(["NodaTime"]));
    }

    [Test]
    public void The_core_has_no_clock_io_threads_or_floating_point() => Assert.That(
        CoreLinesWith(
            @"\b(SystemClock|Stopwatch|DateTime(Offset)?\.(Utc)?Now|File\.|Console\.|Thread|Task|lock|double|float)\b"),
        Is.Empty);

    [Test]
    public void The_core_names_no_product()
    {
        var symbols = new TestMarket().Exchange.Markets.All.Select(market => Regex.Escape(market.Product.Symbol));

        Assert.That(CoreLinesWith($@"\b({string.Join('|', symbols)})([FGHJKMNQUVXZ]\d\d|\d{{8}})?\b"), Is.Empty);
    }

    [Test]
    public void Namespaces_follow_folders()
    {
        var strays =
            from project in Projects("engine", "gateway", "fixspec", "tools", "tests", "perf")
            let home = Path.GetDirectoryName(project)
            from file in Directory.GetFiles(home, "*.cs", SearchOption.AllDirectories)
            let wanted = string.Join(
                '.',
                Path.GetRelativePath(home, file)
                    .Split('/', '\\')[..^1]
                    .Prepend(Path.GetFileNameWithoutExtension(project)))
            where File.ReadLines(file).Any(line => line.StartsWith("global using Venue", StringComparison.Ordinal)
                || (line.StartsWith("namespace ", StringComparison.Ordinal) && line != $"namespace {wanted};"))
            select file;

        Assert.That(strays, Is.Empty);
    }

    [Test]
    public void No_type_is_public_outside_the_testing_package()
    {
        var assemblies = Projects("engine", "gateway", "fixspec", "tools")
            .Select(Path.GetFileNameWithoutExtension)
            .Except(["Venue.Testing"])
            .Select(name => Assembly.Load(name == "Venue.Cli" ? "venue" : name));

        Assert.That(assemblies.SelectMany(assembly => assembly.GetExportedTypes()), Is.Empty);
    }

    private static IEnumerable<string> CoreLinesWith(string pattern) =>
        from file in Directory.GetFiles(
            Path.Combine(Root, "engine", "Venue.Engine"), "*.cs", SearchOption.AllDirectories)
        from line in File.ReadLines(file)
        where Regex.IsMatch(line.Split("//")[0], pattern)
        select $"{Path.GetFileName(file)}: {line.Trim()}";

    private static IEnumerable<string> Projects(params string[] folders) =>
        folders.SelectMany(folder =>
            Directory.GetFiles(Path.Combine(Root, folder), "*.csproj", SearchOption.AllDirectories));

    private static IEnumerable<string> References(string project) =>
        XElement.Load(project).Descendants("ProjectReference")
            .Select(reference =>
                Path.GetFileNameWithoutExtension(((string)reference.Attribute("Include")).Replace('\\', '/')));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Venue.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
