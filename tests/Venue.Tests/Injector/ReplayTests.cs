using System.IO.Compression;
using System.Text;
using Venue.FixSpec.Sessions;
using Venue.Injector.Flows;
using Venue.Injector.Plans;
using Venue.Injector.Timing;
using Venue.Tests.Support;

namespace Venue.Tests.Injector;

internal sealed class ReplayTests
{
    private const string Lobster = """
        36000.0,1,11,100,502500,1
        36000.5,2,11,30,502500,1
        36001.0,4,11,20,502500,1
        36001.5,5,0,10,502550,-1
        36001.5,3,99,10,502600,-1
        36002.0,3,11,50,502500,1
        """;

    private static readonly string[] FromLobster =
    [
        "0 ms New TEST 1 100@50.25 0", "250 ms Replace TEST 1 70@50.25 0 of 0",
        "500 ms New TEST 2 20@50.25 3", "1000 ms Cancel TEST 1 70@50.25 0 of 1",
    ];

    private static readonly LoadPlan Twice = Load.On((ClientSettings)null) with { Speed = 2 };

    [Test]
    public void Lobster_events_become_the_requests_that_caused_them_however_the_file_was_saved()
    {
        using var folder = new ScratchFolder();
        using (var packed = new GZipStream(File.Create(folder["packed.csv.gz"]), CompressionMode.Compress))
            packed.Write(Encoding.UTF8.GetBytes(Lobster));
        File.WriteAllText(
            folder["sheet.csv"], "Time;Type\r\n" + Lobster.Replace(',', ';').Replace('.', ',').Replace("\n", "\r\n"),
            Encoding.Unicode);

        foreach (var path in new[] { folder.Write("plain.csv", Lobster), folder["packed.csv.gz"], folder["sheet.csv"] })
            Assert.That(Read(path, Twice), Is.EqualTo(FromLobster), path);
    }

    [Test]
    public void The_venue_accepts_a_replayed_lobster_file()
    {
        using var venue = new TestVenue();
        var result = (Load.On(venue) with
        {
            ReplayFile = venue.Folder.Write("day.csv", Lobster),
            Speed = 0,
            Sessions = 2
        }).Run();

        Assert.That((result.Counts(), result.Fills, result.Skipped), Is.EqualTo(((4, 4, 0, 0), 2, 2)));
    }

    [Test]
    public void A_mapped_symbol_that_the_file_lacks_is_pointed_out()
    {
        using var venue = new TestVenue();
        var map = new Dictionary<string, string> { ["AAPL"] = "TEST", ["MSTF"] = "CTH26" };
        var result = (Load.On(venue) with
        {
            ReplayFile = venue.Folder.Write("AAPL_day.csv", Lobster),
            Speed = 0,
            SymbolMap = map
        }).Run();

        Assert.That(result.Notes, Has.One.StartsWith("--map names MSTF, which the file lacks"));
    }

    [Test]
    public void A_fix_log_gives_its_requests_with_symbols_mapped_and_without_resends_or_incomplete_orders()
    {
        using var folder = new ScratchFolder();
        var log = folder.Write("fix.log", """
            in: 8=FIX.4.2|9=0|35=D|49=A|52=20260114-10:00:00|11=x|55=IBM|54=2|38=5|40=2|44=9.996|59=1|10=000|
            out: 8=FIX.4.2|9=0|35=8|49=V|52=20260114-10:00:00.001|11=x|10=000|
            in: 8=FIX.4.2|9=0|35=D|49=A|43=Y|52=20260114-10:00:00.5|11=x|55=IBM|54=2|38=5|40=2|44=9.996|10=000|
            in: 8=FIX.4.2|9=0|35=D|49=B|52=20260114-10:00:01.000000001|11=x|55=HP|54=1|38=2|40=1|10=000|
            in: 8=FIX.4.2|9=0|35=D|49=B|52=20260114-10:00:01.5|11=no side|55=HP|38=2|40=1|10=000|
            in: 8=FIX.4.2|9=0|35=G|49=A|52=20260114-10:00:02|11=y|41=x|55=IBM|54=2|38=4|40=2|44=11|10=000|
            in: 8=FIX.4.2|9=0|35=F|49=A|52=20260114-10:00:03|11=z|41=y|10=000|
            """);

        Assert.That(
            Read(log, Twice with { SymbolMap = new Dictionary<string, string> { ["IBM"] = "CTH26" }, Tick = 0.01m }),
            Is.EqualTo(
            [
                "0 ms New CTH26 2 5@10.00 1", "500 ms New TEST 1 2@ 0",
                "1000 ms Replace CTH26 2 4@11.00 1 of 0", "1500 ms Cancel CTH26 2 4@11.00 1 of 2",
            ]));
    }

    [TestCase("1,1,1,1,1,1\n2,1,2,ten,1,1", "line 2: write seconds")]
    [TestCase("8=FIX.4.4|9=0|35=D|52=noon|54=1|38=1|40=1|10=000|", "line 1: SendingTime(52) 'noon' is not a time")]
    [TestCase("n/a,1,1,1,1,1\n2,1,2,1,1,1", "line 1: write seconds")]
    [TestCase("Dear diary", "has no orders to replay")]
    public void A_broken_file_is_refused_before_any_logon(string text, string cause)
    {
        using var folder = new ScratchFolder();

        Assert.That(() => (Twice with { ReplayFile = folder.Write("bad", text) }).Run(),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains(cause));
    }

    private static IEnumerable<string> Read(string path, LoadPlan plan) =>
        from due in Recording.Read(path, plan).Requests
        let sent = due.Request
        select $"{due.Due / Clock.Millisecond} ms {sent.Kind} {sent.Symbol} {sent.Side} {sent.Quantity}@{sent.Price} "
            + $"{sent.Lifetime}"
            + (sent.Kind == LoadRequestKind.New ? "" : $" of {sent.Original}");
}
