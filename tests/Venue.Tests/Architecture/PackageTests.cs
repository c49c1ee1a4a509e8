using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Venue.Tests.Docs;

namespace Venue.Tests.Architecture;

/// <summary>Holds each package's notices to what the build puts in it. .ci/packages checks the packed files.</summary>
internal sealed class PackageTests
{
    private const string Tool = "Venue.Cli", Testing = "Venue.Testing";
    private const string Notices = "THIRD-PARTY-NOTICES.md";

    private static readonly string[] Source =
    [
        .. ((string[])["engine", "gateway", "fixspec", "tools"])
            .SelectMany(folder => Directory.GetFiles(Manual.PathOf(folder), "*", SearchOption.AllDirectories)),
    ];

    [Test]
    public void The_notices_of_the_tool_list_exactly_the_libraries_that_it_carries()
    {
        var manifest = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "venue.deps.json")));
        var carried = manifest["libraries"].AsObject()
            .Where(library => (string)library.Value["type"] == "package")
            .Select(library => library.Key.Split('/')[0]);

        Assert.That(Licences(Tool).Keys, Is.EquivalentTo(carried));
    }

    [Test]
    public void The_testing_package_depends_on_and_lists_each_library_that_its_assemblies_use()
    {
        var used = Assemblies(Testing).Select(assembly => assembly.GetName().Name).Except([Testing])
            .SelectMany(Dependencies).Distinct().ToList();

        Assert.That(Dependencies(Testing), Is.EquivalentTo(used));
        Assert.That(Licences(Testing).Keys, Is.EquivalentTo(used));
    }

    [Test]
    public void Each_licence_is_the_one_that_the_library_declares([Values(Tool, Testing)] string package)
    {
        var wrong =
            from listed in Licences(package)
            let declared = DeclaredLicence(listed.Key)
            where declared is not null && !listed.Value.StartsWith(declared, StringComparison.Ordinal)
            select $"{listed.Key} is under {declared}";

        Assert.That(wrong, Is.Empty);
    }

    [Test]
    public void The_notices_name_each_embedded_file_that_comes_from_elsewhere([Values(Tool, Testing)] string package)
    {
        var foreign = Assemblies(package).SelectMany(assembly => assembly.GetManifestResourceNames())
            .Select(resource => resource.Split('/', '\\', ':')[^1])
            .Except(Source.Select(Path.GetFileName))
            .Except(Source.Select(Path.GetFileNameWithoutExtension));
        var named = Regex.Matches(Read(package, Notices), "embeds `(.+?)`").Select(match => match.Groups[1].Value);

        Assert.That(foreign, Is.EquivalentTo(named));
    }

    [Test]
    public void The_acknowledgement_that_QuickFIX_asks_for_is_there(
        [Values(Tool, Testing)] string package, [Values("README.md", Notices)] string page) => Assert.That(
        Read(package, page),
        Does.Contain(
            "This product includes software developed by quickfixengine.org (http://www.quickfixengine.org/)."));

    private static string Read(string package, string page) => Manual.Read($"tools/{package}/{page}");

    /// <summary>The table in the notices, as each library's licence.</summary>
    private static Dictionary<string, string> Licences(string package)
    {
        var rows = Read(package, Notices).Split('\n').Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)).ToList();
        var column = Array.IndexOf(rows[0], "Licence");
        return rows.Skip(1).SelectMany(row => row[1].Split(", ").Select(library => (library, row[column])))
            .ToDictionary();
    }

    /// <summary>
    /// Null for a library that declares its licence by a file or a link, and not by an SPDX expression.
    /// </summary>
    private static string? DeclaredLicence(string library)
    {
        var restored = JsonNode.Parse(File.ReadAllText(Manual.PathOf($"artifacts/obj/{Tool}/project.assets.json")));
        var version = restored["libraries"].AsObject().Single(entry => entry.Key.Split('/')[0] == library).Value;
        var folder = restored["packageFolders"].AsObject()
            .Select(packages => Path.Combine(packages.Key, (string)version["path"])).First(Directory.Exists);
        return XElement.Load(Directory.GetFiles(folder, "*.nuspec").Single()).Descendants()
            .SingleOrDefault(part => part.Name.LocalName == "license" && (string)part.Attribute("type") == "expression")
            ?.Value;
    }

    /// <summary>A project's assembly, and those of all the projects below it.</summary>
    private static IEnumerable<Assembly> Assemblies(string project) => References(project, "ProjectReference")
        .Select(reference => Path.GetFileNameWithoutExtension((string)reference.Attribute("Include")))
        .SelectMany(Assemblies).Append(Assembly.Load(project == Tool ? "venue" : project)).Distinct();

    private static IEnumerable<string> Dependencies(string project) => References(project, "PackageReference")
        .Where(reference => reference.Attribute("PrivateAssets") is null)
        .Select(reference => (string)reference.Attribute("Include"));

    private static IEnumerable<XElement> References(string project, string kind) =>
        XElement.Load(Source.Single(file => Path.GetFileName(file) == $"{project}.csproj")).Descendants(kind);
}
