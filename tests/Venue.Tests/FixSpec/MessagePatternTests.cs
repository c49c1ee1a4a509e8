using System.Text;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.FixSpec;

internal sealed class MessagePatternTests
{
    private const string Order =
        "35=D|11=1.10|55=EUR/USD|54=5|38=100.0|60=20260114-10:00:00.500|453=2|448=A|448=B|5001=007|";

    [TestCase("NewOrderSingle", true)]
    [TestCase("35=D|Side=SellShort", true)]
    [TestCase("D side=sell short | OrderQty=100", true)]
    [TestCase("ClOrdID=1.1", false)]
    [TestCase("ClOrdID=1.10", true)]
    [TestCase("Symbol=EUR/*", true)]
    [TestCase("OrderQty=>=100", true)]
    [TestCase("OrderQty=>100", false)]
    [TestCase("Price=!=*", true)]
    [TestCase("PartyID=B", true)]
    [TestCase("PartyID=!=B", false)]
    [TestCase("TransactTime=20260114-10:00:00.5", true)]
    [TestCase("5001=7", false)]
    [TestCase("OrderCancelRequest ClOrdID=1.10", false)]
    public void A_field_is_compared_by_its_type(string pattern, bool matches)
    {
        var order = new FixMessage(Encoding.Latin1.GetBytes(Order.Replace('|', '\u0001')));

        Assert.That(MessagePattern.Parse(pattern, FixNames.Standard).Matches(order), Is.EqualTo(matches));
    }

    [TestCase("NewOrdreSingle", "NewOrderSingle")]
    [TestCase("Symbl=A", "Symbol")]
    [TestCase("Side=Bye", "buy")]
    public void A_mistake_gets_the_nearest_word(string pattern, string nearest) => Assert.That(
        () => MessagePattern.Parse(pattern, FixNames.Standard),
        Throws.TypeOf<RefusedException>().With.Message.EndWith($"{nearest}?"));

    [Test]
    public void A_rule_tells_one_ClOrdID_from_another_that_is_the_same_number()
    {
        using var venue = new TestVenue(config: "[[rule]]\nwhen = 'ClOrdID=1.1 | Price=100.0'\nsteps = ['reject']");

        venue.LogOn("ACME")
            .Buy("1.10", 1, "TEST", 100)
            .Buy("1.1", 1, "TEST", 100)
            .ExpectOnly("11=1.10|150=0", "11=1.1|150=8");
    }

    [Test]
    public void A_value_that_fills_a_variable_stays_text() =>
        Assert.That(new ValueTemplate("{a}-{b}").Fill(name => name == "a" ? "{b}" : "2"), Is.EqualTo("{b}-2"));
}
