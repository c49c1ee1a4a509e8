using Venue.Certifier.Scenarios;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier;

internal sealed class ScenarioFileTests
{
    private const string Head = "[[scenario]]\nid = \"mine\"\ntitle = \"Mine\"\n[[scenario.step]]\n";
    private const string Order = "say = \"Buy.\"\nexpect = \"NewOrderSingle\"\n";

    [TestCase("say = \"Buy", "line 5: say: this is not valid TOML")]
    [TestCase(
        "say = \"Buy.\"\nexpect = \"NewOrder\"",
        "line 6: scenario.step.expect: no message is called NewOrder; did you mean")]
    [TestCase(
        Order + "fields = { OrdQty = 1 }",
        "line 7: scenario.step.fields.OrdQty: no field is called OrdQty; give its tag, or did you mean OrderQty?")]
    [TestCase(Order + "feilds = {}", "line 7: scenario.step.feilds: unknown key; did you mean fields?")]
    [TestCase(Order + "fields = { Price = true }", "line 7: scenario.step.fields.Price: give text, a number")]
    [TestCase(
        Order + "fields = { ClOrdID = \"$first.ClOrdID\" }",
        "line 7: scenario.step.fields.ClOrdID: no earlier step has name")]
    [TestCase(
        Order + "fields = { BeginSeqNo = \"$gap\" }",
        "line 7: scenario.step.fields.BeginSeqNo: {gap} is not known here")]
    [TestCase("expect = \"Logout\"", "line 4: scenario.step: add the missing key say")]
    [TestCase("do = \"busst\"", "line 5: scenario.step.do: there is no action busst; did you mean bust?")]
    [TestCase("do = \"sell\"\nprice = 1", "line 4: scenario.step: add the missing key lots")]
    [TestCase("do = \"cancel\"", "line 1: scenario: add a step with expect")]
    public void A_broken_file_gets_its_name_line_and_cause(string step, string error) => Assert.That(
        () => ScenarioReader.Read("mine.toml", Head + step),
        Throws.TypeOf<RefusedException>()
            .With.Message.StartsWith($"mine.toml, {error}")
            .And.Message.Not.Contains("\n"));

    [TestCase("FIX.4.2")]
    [TestCase("FIX.4.4")]
    [TestCase("FIXT.1.1")]
    public void A_field_may_have_the_name_that_any_version_gives_it(string beginString) => Assert.That(
        FixNames.For(beginString).Dictionary.FieldsByName
            .Where(field => FixNames.Standard.FindTag(field.Key) != field.Value.Tag)
            .Select(field => $"{field.Key}({field.Value.Tag})"),
        Is.Empty);

    [Test]
    public void The_exported_files_are_the_built_in_ones_and_are_never_overwritten()
    {
        using var folder = new ScratchFolder();
        ScenarioLibrary.Export(folder.Path);

        Assert.That(Names(ScenarioLibrary.Load([folder.Path])), Is.EquivalentTo(Names(TestCertification.BuiltIn)));
        Assert.That(
            () => ScenarioLibrary.Export(folder.Path),
            Throws.TypeOf<RefusedException>().With.Message.Contains("exists already"));
    }

    [Test]
    public void A_folders_files_are_read_whatever_the_case_of_their_names()
    {
        using var folder = new ScratchFolder();
        folder.Write("one.toml", Head + Order);
        folder.Write("TWO.TOML", Head.Replace("mine", "other") + Order);

        Assert.That(Names(ScenarioLibrary.Load([folder.Path])), Is.EquivalentTo(["one/mine", "TWO/other"]));
    }

    [TestCase("fields = { Symbol = \"NOPE\" }", true)]
    [TestCase("[[scenario.step]]\ndo = \"sell\"\nlots = 1\nprice = 1\nsymbol = \"NOPE\"", true)]
    [TestCase("fields = { Symbol = \"NOPE\" }\nrejected = true", false)]
    [TestCase("fields = { Symbol = [\"NOPE\", \"CT\"] }", false)]
    public void A_symbol_that_the_venue_does_not_list_is_the_scenarios_mistake(string rest, bool isMistake)
    {
        var scenarios = ScenarioReader.Read("mine.toml", Head + Order + rest);

        Assert.That(() => ListingNeed.Check(scenarios, new()), isMistake
            ? Throws.TypeOf<RefusedException>().With.Message.Match(@"^mine.toml, line \d+: .*Unknown symbol NOPE")
            : Throws.Nothing);
    }

    [Test]
    public void The_built_in_scenarios_can_trade_the_users_instrument()
    {
        var scenario = ScenarioLibrary.Load([], "EUR/USD").Single(each => each.Id == "venue-gap");

        Assert.That(scenario.Steps[0].Say, Is.EqualTo("Buy 10 EUR/USD at 100.00."));
        Assert.That(scenario.Listings.SelectMany(need => need.Symbols).Distinct(), Is.EqualTo(["EUR/USD"]));
    }

    [Test]
    public void Two_scenarios_cannot_share_an_id()
    {
        using var folder = new ScratchFolder();
        string[] files = [folder.Write("a.toml", Head + Order), folder.Write("b.toml", Head + Order)];

        Assert.That(() => ScenarioLibrary.Load(files),
            Throws.TypeOf<RefusedException>().With.Message.Contains($"taken by {files[0]}, line 1"));
    }

    [Test]
    public void Suites_and_single_scenarios_can_be_chosen()
    {
        Assert.That(
            Names(TestCertification.BuiltIn.Choose(["drop-copy"], ["bust"])),
            Is.EqualTo(
                ["orders/bust", "drop-copy/copied-fills", "drop-copy/copy-of-own-fill", "drop-copy/copy-recovery"]));
        Assert.That(
            () => TestCertification.BuiltIn.Choose(["order"], []),
            Throws.TypeOf<RefusedException>().With.Message.EqualTo("There is no suite order; did you mean orders?"));
    }

    private static IEnumerable<string> Names(List<Scenario> scenarios) =>
        scenarios.Select(scenario => $"{scenario.Suite}/{scenario.Id}");
}
