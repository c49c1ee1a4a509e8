using System.Text.RegularExpressions;
using Venue.Engine.Tests.Support;
using Venue.Runtime.Catalogues;

namespace Venue.Tests.Docs;

internal sealed class CataloguePageTests
{
    private static readonly Dictionary<string, string[]> KeysByHeading = new()
    {
        ["Product keys"] = ProductReader.Keys,
        ["Date rules"] = ProductReader.DateRuleKeys,
        ["TAS and TAMM"] = [.. OffsetReader.TasKeys.Union(OffsetReader.TammKeys)],
        ["Total return"] = TotalReturnReader.Keys,
        ["Calendars"] = [.. CalendarReader.Keys, .. CalendarReader.RuleKeys],
    };

    private static IEnumerable<string> Headings => KeysByHeading.Keys;

    [TestCaseSource(nameof(Headings))]
    public void The_page_has_the_keys_that_the_reader_takes(string heading) =>
        Assert.That(
            NamesInFirstColumn("docs/reference/catalogue.md", heading), Is.EquivalentTo(KeysByHeading[heading]));

    [Test]
    public void The_products_page_has_every_built_in_product() => Assert.That(
        NamesInFirstColumn("docs/market-rules/products.md", "Months and hours"),
        Is.EquivalentTo(TestMarket.CatalogueWith("").Products.Select(product => product.Symbol)));

    private static IEnumerable<string> NamesInFirstColumn(string page, string heading) =>
        from row in Manual.Read(page).Split($"# {heading}\n")[1].Split("\n#")[0].Split('\n')
        where row.StartsWith('|')
        from name in Regex.Matches(row.Split('|')[1], "`(.+?)`")
        select name.Groups[1].Value;
}
