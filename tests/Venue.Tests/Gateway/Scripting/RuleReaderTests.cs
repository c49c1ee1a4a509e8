using System.Text;
using Venue.Engine.Members;
using Venue.Engine.Values;
using Venue.Gateway.Scripting;

namespace Venue.Tests.Gateway.Scripting;

internal sealed class RuleReaderTests
{
    [TestCase("steps = [\"accept\",\n\"fil 5\"]", "line 3: rule.steps: unknown step \"fil\"; did you mean fill?")]
    [TestCase("steps = [\"partial 30\"]", "write a partial fill as \"fill 30\"")]
    [TestCase("steps = [\"fill rst\"]", "For rst, did you mean rest?")]
    [TestCase("steps = [\"fill 101%\"]", "write fill N, N% or rest")]
    [TestCase("steps = [\"fill 5 at\"]", "write fill N, N% or rest")]
    [TestCase("steps = [\"wait 2\"]", "such as 250ms")]
    [TestCase("steps = [\"accept now\"]", "write accept alone")]
    [TestCase("steps = [\"reject a\\u0001b\"]", "printable")]
    [TestCase("steps = [\"ignore\", \"accept\"]", "no step can follow")]
    [TestCase("steps = []", "give from 1 to 1000 steps")]
    [TestCase("step = []", "line 2: rule.step: unknown key; did you mean steps?")]
    [TestCase("on = \"cancle\"", "did you mean cancel?")]
    [TestCase(
        "when = { OrderQtty = 1 }",
        "line 2: rule.when.OrderQtty: no field is called OrderQtty; give its tag, or did you mean OrderQty?")]
    [TestCase("when = { Side = \"bye\" }", "did you mean buy?")]
    [TestCase("when = { Price = \"> cheap\" }", "and a number")]
    [TestCase("when = { Price = \"=> 5\" }", "and a number")]
    [TestCase("steps = [\"accept\"]\nchance = 25", "line 3: rule.chance: give a share from 0 to 1")]
    [TestCase("matrix = \"B1.a\"", "did you mean B.1.a?")]
    [TestCase("matrix = \"H.1.b\"", "stock split")]
    public void A_mistake_gets_its_place_and_what_to_write(string rule, string advice) => Assert.That(
        Assert.Throws<RefusedException>(() => RuleReader.Standard.Parse("rules.toml", $"[[rule]]\n{rule}")).Message,
        Does.StartWith("rules.toml, line ").And.Contain(advice));

    [TestCase("session = \"AC*\"", true)]
    [TestCase("session = \"AC\"", false)]
    [TestCase("firm = \"*ANK\"", true)]
    [TestCase("Symbol = \"E*/*D\"", true)]
    [TestCase("Symbol = \"EUR/USD*D\"", false)]
    [TestCase("Symbol = [\"AAPL\", \"EUR/USD\"]", true)]
    [TestCase("Symbol = \"!= EUR*\"", false)]
    [TestCase("orderqty = 100", true)]
    [TestCase("38 = \">= 100\"", true)]
    [TestCase("OrderQty = \"> 100\"", false)]
    [TestCase("Account = 7", false)]
    [TestCase("Side = \"sell short\"", true)]
    [TestCase("Side = 5, Price = \"*\"", false)]
    [TestCase("Price = \"!= *\"", true)]
    [TestCase("PartyID = \"second\"", true)]
    public void A_condition_is_tried_on_the_fields_as_sent(string when, bool holds)
    {
        var fields = RuleFields.Of(
            Encoding.Latin1.GetBytes(
                "49=ACME|55=EUR/USD|38=100.0|54=5|1=007|448=first|448=second|".Replace('|', '\u0001')));
        var rule = RuleReader.Standard.Parse("rules.toml", $"[[rule]]\nsteps = [\"accept\"]\nwhen = {{ {when} }}")
            .Single();

        Assert.That(
            rule.When.All(condition => condition.Holds(new Firm("BANK", RiskLimits.None), fields, default)),
            Is.EqualTo(holds));
    }
}
