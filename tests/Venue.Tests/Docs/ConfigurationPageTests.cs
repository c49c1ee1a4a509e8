using System.Reflection;
using Venue.Hosting.Configuration;

namespace Venue.Tests.Docs;

internal sealed class ConfigurationPageTests
{
    private const string Page = "docs/reference/configuration.md";

    private static IEnumerable<string> Tables => typeof(ConfigKeys).GetProperties()
        .Where(table => table.PropertyType == typeof(ConfigKey[]))
        .Select(table => table.Name)
        .Except([nameof(ConfigKeys.Passwords), nameof(ConfigKeys.Dialect)]);

    [TestCaseSource(nameof(Tables))]
    public void The_page_has_every_key_with_its_default(string table)
    {
        var keys = (ConfigKey[])typeof(ConfigKeys).GetProperty(table, BindingFlags.Public | BindingFlags.Static)
            .GetValue(null);

        Manual.AssertGenerated(
            Page, table, string.Join('\n', ["| Key | Default | Meaning |", "|---|---|---|", .. keys.Select(Row)]));
    }

    [Test]
    public void The_page_names_every_table()
    {
        foreach (var table in ConfigKeys.Tables)
            Assert.That(Manual.Read(Page), Does.Contain($"[{table}]"));
    }

    private static string Row(ConfigKey key) => $"| `{key.Name}` | {Default(key.Default)} | {key.Meaning} |";

    private static string Default(object value) => value switch
    {
        null => "none",
        ConfigKey.Words words => words.Text,
        string text => $"`\"{text}\"`",
        bool flag => flag ? "`true`" : "`false`",
        _ => $"{value}",
    };
}
