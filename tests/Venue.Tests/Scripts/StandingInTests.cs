using Venue.Cli.Learning;
using Venue.FixSpec;
using Venue.Hosting.Configuration;
using Venue.Scripts.Logs;
using Venue.Tests.Support;
using static Venue.Tests.Support.WrittenLog;

namespace Venue.Tests.Scripts;

internal sealed class StandingInTests
{
    [Test]
    public async Task A_replay_gives_the_recorded_answers_under_the_live_ids_and_says_where_the_client_differed()
    {
        using var folder = new ScratchFolder();
        string[] rest =
        [
            "< B 148=Closing|33=1|58=soon", $"< 8 11=a|17=2|150=F|39=2|32=7|31=9.5|14=11|9730=R|{Terms}",
            "> U7 9001=ping", "< U8 9001=pong", "< 5 58=Bye"
        ];
        await using var venue = await Venue.Testing.TestVenue.ReplayAsync(
            folder.Write("log", Text([.. Clean, .. rest])));
        using var client = new WireClient(() => venue.FixPort, "LIVE", FixVersion.Fix44) { Validates = false }
            .Connect()
            .LogOn();

        client.Buy("one", 12, "XYZ", 9.5).ExpectOnly("11=one|150=0|37=77", "11=one|150=F|14=4");
        client.Send("F", "11=two|41=one|55=XYZ|54=1|38=10")
            .ExpectOnly("11=two|41=one|150=4", "35=B|148=Closing", "11=one|14=11|9730=R");
        client.Buy("more", 1, "TEST", 99).ExpectOnly("11=more|150=0|55=TEST");
        Assert.That(venue.UnplayedRequests, Is.EqualTo(1));
        client.Send("U7", "9001=ping").Expect("35=U8|9001=pong");
        client.Expect("35=5|58=Bye");

        Assert.That(venue.Departures, Has.Count.EqualTo(2));
        Assert.That(venue.Departures[0], Does.Contain("OrderQty(38) is 12, and was 10"));
        Assert.That(venue.Departures[1], Does.Contain("no further NewOrderSingle"));
    }

    [Test]
    public async Task A_learned_venue_answers_new_orders_from_the_book_in_the_logs_manner()
    {
        using var folder = new ScratchFolder();
        var orders = Enumerable.Range(1, 6).SelectMany(n =>
        {
            var same = $"37=O{n}00|11=c{n}|55=XYZ|54=1|38=10|7001=x{n}|7002=DESK|7003=top-secret|7004=O{n}00";
            return new[]
            {
                $"> D 11=c{n}|{Order}|7001=x{n}",
                $"< 8 {same}|17=p{n}|150=A|39=A|151=10",
                $"< 8 {same}|17=a{n}|150=0|39=0|151=10",
                $"< 8 {same}|17=f{n}|150=0|39=2|32=10|31=9.5|151=0|453=1|448=BROKER|447=D|452=1",
            };
        });
        using var log = new LogFiles(
            [
                folder.Write(
                    "log",
                    Text(
                        ["> A 98=0|108=30|554=top-secret", Clean[1], .. orders, "> U7 9001=q1", "< U8 9001=q1|9002=5"]))
            ]);

        var learned = await Learner.LearnAsync(log, scores: true, default);

        Assert.That(
            learned,
            Does.Not.Contain("top-secret")
                .And.Match("7002 = \"DESK\".*may identify someone")
                .And.Match(@"answers as recorded: +100"));
        var dialect = ConfigFile.Parse("learned", learned).ForAnyClient();
        using var venue = new TestVenue(with: settings =>
            settings with { AnswerRules = dialect.AnswerRules, Gateway = dialect.Gateway });
        using var client = new WireClient(() => venue.Host.FixPort, "LIVE", FixVersion.Fix44) { Validates = false }
            .Connect()
            .LogOn();
        var ack = client.Buy("new", 5, "TEST", 99, "7001=mine")
            .ExpectOnly("150=A|7001=mine", "150=0|39=0|7001=mine|7002=DESK")[1];
        Assert.That((ack[7004], ack[14], ack[60]), Is.EqualTo((ack[37], (string)null, (string)null)));
        venue.Post("ticket/orders", new { symbol = "TEST", side = "sell", quantity = 5, price = 99 });
        client.Expect("11=new|150=0|39=2|32=5|453=1|448=BROKER");
        client.Send("U7", "9001=q2").Expect("35=U8|9001=q2|9002=5");
    }

    [Test]
    public async Task An_orders_state_never_becomes_a_constant_though_every_report_is_marked_as_a_status()
    {
        using var folder = new ScratchFolder();
        var orders = Enumerable.Range(1, 4).SelectMany(n => new[]
        {
            $"> D 11=c{n}|{Order}",
            $"< 8 {Terms}|11=c{n}|17=a{n}|20=3|150=0|39=0|14=0|151=10",
            $"< 8 {Terms}|11=c{n}|17=f{n}|20=3|150=F|39=1|32={n}|31=9.5|14={n}|151={10 - n}|425={n}|7001={10 - n}",
        });
        using var log = new LogFiles([folder.Write("log", Text(orders))]);

        Assert.That(
            await Learner.LearnAsync(log, scores: false, default),
            Does.Contain("ExecTransType = \"3\"")
                .And.Contain("DayCumQty = \"{CumQty}\"")
                .And.Contain("7001 = \"{LeavesQty}\"")
                .And.Not.Contain("OrdStatus ="));
    }

    [Test]
    public void A_dialect_can_drop_the_ack_of_an_order_that_trades_at_once_and_send_only_snapshots()
    {
        var dialect = ConfigFile.Parse(
            "venue.toml", "[session_defaults]\nack_before_fill = false\nmarket_data = \"snapshots\"");
        using var venue = new TestVenue(with: settings => settings with { Gateway = dialect.Gateway });
        using var seller = venue.LogOn("BRAVO");
        using var buyer = venue.LogOn("ALPHA");
        using var watcher = venue.LogOn("CHARLIE");
        watcher.Send("V", "262=m|263=1|264=1|265=1|267=1|269=1|146=1|55=TEST").Expect("35=W|268=0");

        seller.Sell("rests", 5, "TEST", 99).ExpectOnly("150=0");
        watcher.Expect("35=W|270=99");
        buyer.Buy("takes", 2, "TEST", 99).ExpectOnly("150=F|39=2");
    }
}
