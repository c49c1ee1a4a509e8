using NodaTime;
using Venue.Engine.Values;
using Venue.Recordings;
using Venue.Recordings.Records;
using Venue.Tests.Support;

namespace Venue.Tests.Recordings;

internal sealed class MarketFileTests
{
    private const string Fix = "8=FIX.4.4|9=0|49=A|56=B|52=20260312-10:00:00|";

    [TestCase("Time;Bid;Ask;Bid size;Ask size\n10:00:00;99,5;101;5;6", "5@99.5 | 6@101")]
    [TestCase("My export\n\n<DATE>\t<TIME>\t<BID>\t<ASK>\n2026.03.12\t10:00\t9\t11\n2026.03.12\t10:01\t10\t",
        "many@10 | many@11")]
    [TestCase("timestamp,asks[0].price,asks[0].amount,bids[0].price,bids[0].amount,bids[1].price,bids[1].amount\n"
        + "10:00,11,1,10,2,9,3\n10:01,11,1,9,4,,", "4@9 | 1@11")]
    [TestCase("ts_event,rtype,bid_px_00,bid_sz_00,ask_px_00,ask_sz_00\n10:00,1,5510000000,7,9223372036854775807,0",
        "7@5.51 |")]
    [TestCase("time,is_snapshot,side,price,amount\n10:00,true,bid,9,1\n10:01,true,bid,8,2\n10:01,true,ask,11,3\n"
        + "10:02,false,ask,12,4\n10:03,false,ask,11,0", "2@8 | 4@12")]
    [TestCase("time,action,side,price,size,order_id\n10:00,A,B,9,10,1\n10:00,A,A,11,10,2\n10:01,T,B,11,4,0\n"
        + "10:01,F,A,11,4,2\n10:01,C,A,11,4,2\n10:02,M,B,10,5,1", "5@10 | 6@11")]
    [TestCase("36000.1,1,7,100,95000,1\n36000.2,1,8,50,96000,-1\n36001,4,7,30,95000,1\n36002,3,8,50,96000,-1\n"
        + "36003,7,0,0,-1,-1", "70@9.5 |")]
    [TestCase("time,id,side,price,amount\n10:00,1,buy,10.005,1\n10:01,2,sell,10.5,1", "many@10.5 | many@10.501")]
    [TestCase("Date,Open,High,Low,Close,Volume\n2026-03-13,7,7,7,7,8\n2026-03-12,10,12,9,11,8", "many@11.99 | many@12")]
    [TestCase("time,bid,ask\n10:00,10,10", "many@10 | many@10")]
    [TestCase(Fix + "35=W|55=A|268=2|269=0|270=9|271=1|269=1|270=11|271=2|10=0|\n"
        + Fix + "35=X|268=2|279=2|269=0|55=A|270=9|279=0|269=0|270=8|271=3|10=0|", "3@8 | 2@11")]
    [TestCase(Fix + "35=W|55=A|268=2|269=0|270=9|271=1|278=a|269=0|270=9|271=2|278=b|10=0|\n"
        + Fix + "35=X|268=1|279=2|278=a|10=0|", "2@9 |")]
    [TestCase(Fix + "35=W|55=A|268=2|269=0|270=9|271=1|269=0|270=8|271=2|10=0|\n"
        + Fix + "35=X|268=1|279=1|269=0|270=9.5|271=4|1023=1|10=0|", "4@9.5 2@8 |")]
    public void With_no_client_the_book_is_the_recorded_one(string text, string depth)
    {
        using var market = new PlayedMarket(text);

        Assert.That(market.At("12:00:00").Depth, Is.EqualTo(depth));
    }

    [TestCase("2026-03-12T10:00:00.2500001Z", "10:00:00.251")]
    [TestCase("2026-03-12 10:00:00+01:00", "09:00:00.000")]
    [TestCase("1773309600", "10:00:00.000")]
    [TestCase("1773309600.25", "10:00:00.250")]
    [TestCase("1773309600250000", "10:00:00.250")]
    [TestCase("1773309600250000000", "10:00:00.250")]
    [TestCase("20260312 100000250", "14:00:00.250")]
    [TestCase("20260312100000", "14:00:00.000")]
    [TestCase("20260312-10:00:00.25", "14:00:00.250")]
    [TestCase("12 Mar 2026 1:00 PM", "17:00:00.000")]
    [TestCase("2026.03.12 10:00:00.000 GMT+0200", "08:00:00.000")]
    [TestCase("36000.25", "14:00:00.250")]
    public void A_time_is_in_the_given_zone_unless_it_has_its_own(string written, string utc)
    {
        using var folder = new ScratchFolder();
        var file = new MarketFile(new MarketSource(folder.Write("20260312.csv", $"{written},1,2,0"))
        {
            Symbol = "XYZ",
            Columns = ["time", "bid", "ask"],
            Zone = DateTimeZoneProviders.Tzdb["America/New_York"],
        });

        Assert.That($"{file.Start:uuuu-MM-dd HH:mm:ss.fff}", Is.EqualTo($"2026-03-12 {utc}"));
    }

    [TestCase("when,who,what\n1,2,3", "The columns found are: when, who, what.")]
    [TestCase("time,bid,ask\n10:00,1,2", "name its instrument with --symbol")]
    [TestCase("time,symbol,bid,ask\n10:00,A,1,2\n\n10:01,A,one,2", "line 4: 'one' is not a number.")]
    [TestCase("time,symbol,bid,ask\n10:00,A,1,2\n10:01,A,1", "line 3: It has 3 of the 4 columns.")]
    [TestCase("time,symbol,bid,ask\n10:00,A,1,2\n10:61,A,1,2", "line 3: '10:61' is not a time")]
    [TestCase("time,symbol,bid,ask\n03/04/2026 10:00,A,1,2", "--dates day-first")]
    [TestCase("36000,1,7,100,95000,1\n36001,9,7,30,95000,1", "line 2: This is not a LOBSTER event")]
    [TestCase(Fix + "35=0|10=0|", "no bids, offers or trades")]
    [TestCase("symbol,time,bid,ask\nA\nA,10:00,1,2", "line 2: The time is missing.")]
    [TestCase("", "It is empty.")]
    public void A_file_that_cannot_be_played_is_refused_with_the_cause(string text, string cause)
    {
        using var folder = new ScratchFolder();

        Assert.That(
            () => new MarketFile(new MarketSource(folder.Write("day.csv", text))),
            Throws.TypeOf<RefusedException>().With.Message.Contains(cause));
    }
}
