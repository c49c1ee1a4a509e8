using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using QuickFix;
using QuickFix.Fields;
using Venue.Tests.Support;
using Fix44 = QuickFix.FIX44;

namespace Venue.Tests.Docs;

internal sealed class GuideTests
{
    private const string Connect = "docs/guides/connect.md";

    private static IEnumerable<string> Guides =>
        Manual.Pages.Where(page => page == "README.md" || page.StartsWith("docs/guides/", StringComparison.Ordinal));

    private static IEnumerable<string> GuidesWithCommands =>
        Guides.Where(page => CodeBlock.In(page).Any(block => block.Language == "console"));

    [TestCaseSource(nameof(GuidesWithCommands))]
    public void The_commands_print_what_the_guide_shows(string page)
    {
        using var terminal = new Terminal();
        foreach (var block in CodeBlock.In(page))
        {
            if (block.Language == "console")
                terminal.Play(block.Text);
            else if (block.Language is "toml" or "csv" or "text")
                terminal.Save(block);
        }
    }

    [TestCase("$ venue products TEST\nNo such line\n")]
    [TestCase("$ venue products NOSUCH\n")]
    public void A_guide_that_is_wrong_fails(string transcript)
    {
        using var terminal = new Terminal();

        Assert.Throws<AssertionException>(() => terminal.Play(transcript));
    }

    [Test]
    public void No_venue_command_is_in_a_block_that_is_not_run() =>
        Assert.That(Blocks("sh").Where(text => Regex.IsMatch(text, "^venue ", RegexOptions.Multiline)), Is.Empty);

    [TestCase("csharp", "examples/nunit/OrderTests.cs")]
    [TestCase("python", "examples/pytest/test_orders.py")]
    public void Code_is_quoted_from_an_example_that_runs(string language, string example)
    {
        Assert.That(Blocks(language), Is.Not.Empty);
        foreach (var code in Blocks(language))
            Assert.That(Unindented(Manual.Read(example)), Does.Contain(Unindented(code)));

        static string Unindented(string code) => Regex.Replace(code, "^ +", "", RegexOptions.Multiline);
    }

    [Test]
    public void QuickFix_trades_with_the_settings_of_the_guide()
    {
        using var venue = new TestVenue();
        var settings = CodeBlock.In(Connect).Single(block => block.Language == "ini").Text
            .Replace("9878", $"{venue.Host.FixPort}")
            .Replace("FIX44.xml", StockInitiator.WriteDictionary(venue.Folder, "FIX44.xml"));
        using var client = new StockInitiator(new SessionSettings(new StringReader($"{settings}SocketIgnoreProxy=Y")));

        client.Send(new Fix44.NewOrderSingle(
            new("first"), new("TEST"), new(Side.BUY), new(DateTime.UtcNow), new(OrdType.LIMIT))
        {
            OrderQty = new(5),
            Price = new(100),
        });

        Assert.That(client.Next<Fix44.ExecutionReport>().OrdStatus.Value, Is.EqualTo(OrdStatus.NEW));
    }

    [Test]
    public void The_jspurefix_settings_name_the_default_venue()
    {
        var settings = JsonNode.Parse(CodeBlock.In(Connect).Single(block => block.Language == "json").Text);
        var defaults = new Venue.Hosting.Configuration.VenueSettings();

        Assert.That(
            ((int)settings["application"]["tcp"]["port"], (string)settings["TargetCompID"]),
            Is.EqualTo((defaults.FixPort, defaults.Gateway.CompId)));
    }

    private static IEnumerable<string> Blocks(string language) =>
        Guides.SelectMany(CodeBlock.In).Where(block => block.Language == language).Select(block => block.Text);
}
