using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.MarketStatus;

internal sealed class SecurityTests
{
    [Test]
    public void The_list_of_all_securities_comes_in_fragments(
        [Values(FixVersion.Fix44, FixVersion.Fix50Sp2)] FixVersion version)
    {
        using var venue = new TestVenue();
        var listed = venue.Get("instruments").AsArray().Select(book => (string)book["symbol"]).ToList();

        var fragments = venue.LogOn("ACME", version).Send("x", "320=all|559=4").Drain();

        var symbols = fragments.SelectMany(list => list.Fields)
            .Where(field => field.Item1 == 55).Select(field => field.Item2);
        Assert.That(symbols.Order(), Is.EqualTo(listed.Order()));
        Assert.That(fragments.All(list => list.Has($"35=y|320=all|560=0|393={listed.Count}")));
        Assert.That(string.Concat(fragments.Select(list => list[893])), Does.Match("^N+Y$"));
    }

    [TestCase("559=0|55=MMW", "560=0|393=15")]
    [TestCase("559=1|55=MMW|167=MLEG", "560=0|393=10")]
    [TestCase("559=0|55=MMW|200=202606", "560=0|393=1|55=MMWM26")]
    [TestCase("559=0|55=NOPE", "560=2|393=0")]
    [TestCase("559=1|461=OCXXXX", "560=2|393=0")]
    [TestCase("559=2|460=2", "560=1|393=0")]
    public void A_list_holds_what_was_asked_for(string request, string answer)
    {
        using var venue = new TestVenue();

        venue.LogOn("ACME").Send("x", $"320=r|{request}").ExpectOnly($"35=y|893=Y|{answer}");
    }

    [TestCase(FixVersion.Fix42, "205=09", "146=2|311=DXH26|319=1|54=2|311=DXM26|319=1|54=1")]
    [TestCase(FixVersion.Fix44, "541=20260309", "555=2|600=DXH26|623=1|624=2|600=DXM26|623=1|624=1")]
    [TestCase(FixVersion.Fix50Sp2, "541=20260309|969=0.01", "555=2|600=DXH26|623=1|624=2|600=DXM26|623=1|624=1")]
    public void A_definition_gives_a_futures_terms_and_a_spreads_legs(FixVersion version, string terms, string legs)
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME", version);

        client.Send("c", "320=a|321=0|55=CTH26")
            .ExpectOnly($"35=d|320=a|323=1|167=FUT|200=202603|231=500|15=USD|58=tick 0.01|{terms}");
        Assert.That(client.Send("c", "320=b|321=0|55=DXH26-DXM26").Expect("35=d").ToString(), Does.Contain(legs));
        Assert.That(client.Send("c", "320=c|321=0|55=CTH20").Expect("323=6")[58], Does.Contain("CT lists CTH26"));
        Assert.That(client.Send("c", "320=d|321=3|55=DML").Drain().Count(each => each.Has("323=4")), Is.EqualTo(5));
    }
}
