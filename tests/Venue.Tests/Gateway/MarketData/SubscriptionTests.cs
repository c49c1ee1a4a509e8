using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.MarketData;

[TestFixture(FixVersion.Fix44)]
[TestFixture(FixVersion.Fix42)]
internal sealed class SubscriptionTests(FixVersion version)
{
    private const string Book = "267=2|269=0|269=1|146=1|55=TEST";
    private const string Subscribe = $"262=m|263=1|264=0|265=1|{Book}";

    private TestVenue _venue;
    private WireClient _trader;
    private WireClient _watcher;

    [SetUp]
    public void LogOn()
    {
        _venue = new TestVenue();
        (_trader, _watcher) = (_venue.LogOn("TRADER"), _venue.LogOn("WATCHER", version));
    }

    [TearDown]
    public void Stop()
    {
        _trader.Dispose();
        _watcher.Dispose();
        _venue.Dispose();
    }

    [Test]
    public void A_snapshot_alone_is_followed_by_nothing()
    {
        _trader.Sell("a", 9, "TEST", 50).Drain();
        _watcher.Send("V", $"262=m|263=0|264=0|{Book}").ExpectOnly("35=W|262=m|268=1|269=1|270=50|271=9|346=1");

        _trader.Sell("b", 1, "TEST", 50).Drain();

        _watcher.ExpectOnly();
    }

    [Test]
    public void Unsubscribing_ends_the_updates_and_frees_the_id()
    {
        _watcher.Send("V", Subscribe).Send("V", $"262=m|263=2|264=0|{Book}").ExpectOnly("35=W|268=0");

        _trader.Sell("a", 9, "TEST", 50).Drain();

        _watcher.Send("V", Subscribe).ExpectOnly("35=W|268=1");
    }

    [TestCase(Subscribe, "281=1")]
    [TestCase("262=n|263=1|264=0|267=1|269=0|146=2|55=TEST|55=NOPE", "281=0")]
    [TestCase($"262=n|263=1|264=-1|{Book}", "281=5")]
    [TestCase($"262=n|263=7|264=0|{Book}", "281=4")]
    [TestCase($"262=n|263=1|264=0|265=7|{Book}", "281=6")]
    [TestCase("262=n|263=1|264=0|267=1|269=3|146=1|55=TEST", "281=8")]
    [TestCase($"262=n|263=2|264=0|{Book}", "262=n")]
    public void A_refused_request_leaves_the_earlier_subscription_as_it_was(string request, string reason)
    {
        _watcher.Send("V", Subscribe).Send("V", request).ExpectOnly("35=W", $"35=Y|{reason}");

        _trader.Buy("a", 9, "TEST", 50).Drain();

        _watcher.ExpectOnly("35=X|262=m|279=0|269=0|270=50|271=9");
    }

    [Test]
    public void Repricing_a_part_filled_order_moves_only_what_is_left()
    {
        _trader.Sell("a", 9, "TEST", 50).Buy("b", 4, "TEST", 50).Drain();
        _watcher.Send("V", Subscribe).ExpectOnly("35=W|270=50|271=5");

        _trader.Send("G", $"11=a2|41=a|55=TEST|54=2|38=9|40=2|44=51|60={WireClient.Now}")
            .ExpectOnly("150=5|14=4|151=5");

        Assert.That(
            _watcher.ExpectOnly("35=X|268=2")[0].ToString(), Does.Match(@"279=2.*270=50\|.*279=0.*270=51\|271=5\|"));
    }

    [Test]
    public void A_level_that_keeps_its_size_but_loses_an_order_is_updated()
    {
        _trader.Sell("iceberg", 20, "TEST", 50, "111=5").Buy("b", 2, "TEST", 50).Sell("plain", 2, "TEST", 50).Drain();
        _watcher.Send("V", Subscribe).ExpectOnly("35=W|271=5|346=2");

        _trader.Buy("c", 5, "TEST", 50).Drain();

        _watcher.ExpectOnly("35=X|279=1|271=5|346=1");
    }
}
