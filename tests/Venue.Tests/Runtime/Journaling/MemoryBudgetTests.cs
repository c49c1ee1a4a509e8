using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Venue.Hosting.Journals;
using Venue.Runtime.Journaling;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Journaling;

internal sealed class MemoryBudgetTests
{
    private const long Mebibyte = 1 << 20;

    [Test]
    public void A_full_venue_takes_only_cancels_and_a_replay_with_more_memory_gives_the_same_reports()
    {
        var heap = new StandInHeap();
        using var venue = Start(heap);
        var client = venue.LogOn("ACME");
        client.Buy("rests", 5, "TEST", 50).ExpectOnly("150=0");

        Fill(venue, heap);
        client.Buy("refused", 1, "TEST", 50)
            .Send("G", $"11=larger|41=rests|55=TEST|54=1|38=9|40=2|44=50|60={WireClient.Now}")
            .Send("F", $"11=gone|41=rests|55=TEST|54=1|60={WireClient.Now}");
        var answers = client.ExpectOnly("11=refused|150=8|103=3", "35=9|11=larger", "11=gone|150=4");
        venue.Post("snapshots", new { });
        venue.Stop();

        Assert.That(answers[0][58], Does.Contain("600 MiB of memory").And.Contain("restart the venue with more"));
        using var journal = new JournalInspector(venue.Settings.DataFolder);
        Assert.That(journal.Replay().First(), Does.Contain("from the beginning"));
    }

    [Test]
    public void A_full_venue_refuses_new_sessions_and_imports_until_it_has_room_again()
    {
        var heap = new StandInHeap();
        using var venue = Start(heap);
        var known = venue.LogOn("ACME");
        Fill(venue, heap);

        var logout = venue.Connect("NEW").SendLogon().Expect("35=5");
        var (status, detail) = Import(venue, instruments: 1);
        heap.Size = 0;
        Assert.That(() => Metrics(venue), Does.Contain("venue_memory_full 0").After(60_000, 10));

        Assert.That(logout[58], Does.Contain("memory"));
        Assert.That((status, detail.Contains("takes only cancels")), Is.EqualTo((409, true)));
        known.Buy("a", 1, "TEST", 50).ExpectOnly("150=0");
    }

    [Test]
    public void Garbage_is_no_shortage()
    {
        var heap = new StandInHeap();
        using var venue = Start(heap);

        heap.Garbage = 900 * Mebibyte;
        Assert.That(() => heap.Garbage, Is.Zero.After(60_000, 10));

        venue.LogOn("ACME").Buy("a", 1, "TEST", 50).ExpectOnly("150=0");
    }

    [TestCase(20_000, 409, "needs about 97 MiB")]
    [TestCase(40_000, 413, "at most 20")]
    public void A_list_that_would_not_fit_is_refused_before_any_work(int instruments, int status, string advice)
    {
        using var venue = Start(new StandInHeap { Size = 580 * Mebibyte });

        var refusal = Import(venue, instruments);

        Assert.That(refusal.Status, Is.EqualTo(status));
        Assert.That(refusal.Detail, Does.Contain(advice));
        Assert.That(Import(venue, instruments: 100).Status, Is.EqualTo(200));
    }

    private static TestVenue Start(StandInHeap heap) =>
        new(with: settings => settings with { Memory = new() { Heap = heap } }, onDisk: true);

    private static string Metrics(TestVenue venue)
    {
        venue.Get("clock");
        return venue.Http.GetStringAsync(venue.Url("/metrics")).Result;
    }

    private static void Fill(TestVenue venue, StandInHeap heap)
    {
        heap.Size = 700 * Mebibyte;
        Assert.That(() => Metrics(venue), Does.Contain("venue_memory_full 1").After(60_000, 10));
    }

    private static (int Status, string Detail) Import(TestVenue venue, int instruments)
    {
        var rows = Enumerable.Range(0, instruments).Select(number => $"S{number},1\n");
        using var request = new HttpRequestMessage(HttpMethod.Post, venue.Url("/api/v1/imports/instruments"))
        {
            Content = new StringContent("symbol,tick\n" + string.Concat(rows)),
            Headers = { ExpectContinue = true },
        };
        using var response = venue.Http.SendAsync(request).Result;
        return ((int)response.StatusCode, (string)response.Content.ReadFromJsonAsync<JsonNode>().Result["detail"]);
    }

    private sealed class StandInHeap : IHeap
    {
        public long Capacity => 1000 * Mebibyte;

        public long Size { get => field + Garbage; set; }

        public long Garbage { get; set; }

        public void Collect() => Garbage = 0;
    }
}
