using System.Reflection;
using ArchUnitNET.Loader;

namespace Venue.Tests.Architecture;

/// <summary>Each folder may use only those before it in its project's list.</summary>
internal sealed class LayerTests
{
    private const string Root = "(root)";

    [TestCase(
        "Venue.Engine",
        "Values", "Calendars", "Products", "Members", "Books", "Orders", "Trades", "Markets", "Pricing", "Risk",
        "Clearing", "Matching", "Timetable", "OrderEntry", "Scripting", Root, "Commands")]
    [TestCase(
        "Venue.Runtime",
        "Text", "Toml", "Scripting", "Catalogues", "Imports", "Clocks", "Storage", "Records", "Journal", "Snapshots",
        "Journaling",
        "Checkpoints", "Sequencing", "Cluster")]
    [TestCase(
        "Venue.Gateway",
        "Dialects", "Sessions", "Faults", "Messages", "Tolerance", "Logging", "Outbound", "SessionManagement",
        "Reports",
        "MarketData",
        "MarketStatus", "TradeCapture", "Scripting", "OrderEntry", "Requests", "Sockets", "Connections", Root)]
    [TestCase("Venue.Admin", "Settings", "Views", "Http", "Audit", "Monitoring", "Routes", Root)]
    [TestCase("Venue.Hosting", "Configuration", "Startup", "Journals", Root)]
    [TestCase("Venue.FixSpec", "Wire", Root, "Names", "Patterns", "Sessions", "Reports")]
    [TestCase("Venue.Scripts", "Logs", "Stories", "Searching", "StandingIn", "Playing")]
    [TestCase("Venue.Recordings", "Records", "Csv", "Fix", "Playing", Root)]
    [TestCase("Venue.Injector", "Timing", "Plans", "Flows", "Scores", "Sessions", "Reports", Root)]
    [TestCase(
        "Venue.Certifier", "Wire", "Scenarios", "Grading", "Reference", "Reports", "Rules", "Acceptors",
        "Logs", "Proxy", Root, "SelfService")]
    [TestCase("Venue.Cli", "Flags", "Ordering", "Printing", "Learning", "Ctl", "Commands", Root)]
    public void Folders_are_layers(string project, params string[] layers)
    {
        var types = new ArchLoader()
            .LoadAssembly(Assembly.Load(project == "Venue.Cli" ? "venue" : project))
            .Build()
            .Types
            .Where(type => type.Namespace.FullName.StartsWith(project, StringComparison.Ordinal)).ToHashSet();

        var upward =
            from type in types
            from used in type.Dependencies.Select(dependency => dependency.Target).Where(types.Contains).Distinct()
            where Array.IndexOf(layers, LayerOf(used)) > Array.IndexOf(layers, LayerOf(type))
            select $"{type.FullName} uses {used.FullName}";

        Assert.That(types.Select(LayerOf).Distinct(), Is.EquivalentTo(layers));
        Assert.That(upward, Is.Empty);

        string LayerOf(ArchUnitNET.Domain.IType type) =>
            type.Namespace.FullName == project ? Root : type.Namespace.FullName[(project.Length + 1)..].Split('.')[0];
    }
}
