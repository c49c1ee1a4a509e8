using System.Diagnostics;
using System.Text;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Faults;

internal sealed class FaultTests
{
    private TestVenue _venue;
    private WireClient _client;
    private string _compId;
    private int _clients;

    [OneTimeSetUp]
    public void Start() => _venue = new TestVenue(config: "faults = true", onDisk: true);

    [OneTimeTearDown]
    public void Stop() => _venue.Dispose();

    [SetUp]
    public void LogOn() => _client = _venue.LogOn(_compId = $"C{++_clients}");

    [TearDown]
    public void LogOff() => _client.Dispose();

    [Test]
    public void Faults_are_off_unless_enabled()
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("A");

        Assert.That(venue.Refused("sessions/A/faults", new { kind = "disconnect" }),
            Is.EqualTo((403, "Faults are off; start the venue with --faults.")));
        client.ExpectOnly();
    }

    [Test]
    public void A_gap_skips_numbers_which_a_resend_fills()
    {
        Do(new { kind = "gap", messages = 3 });

        Buy("A").Expect("34=5|11=A");
        _client.Send("2", "7=2|16=0").ExpectOnly("35=4|34=2|36=5|123=Y", "34=5|43=Y|11=A");
    }

    [Test]
    public void A_dropped_report_comes_with_a_resend()
    {
        Do(new { kind = "drop" });

        Buy("A");
        Buy("B").Expect("34=3|11=B");
        _client.Send("2", "7=2|16=2").ExpectOnly("34=2|43=Y|11=A");
    }

    [Test]
    public void A_duplicate_has_the_same_number_and_is_marked()
    {
        Do(new { kind = "duplicate" });

        Buy("A");
        Buy("B").ExpectOnly("34=2|11=A", "34=2|43=Y|11=A", "34=3|11=B");
    }

    [Test]
    public void A_garbled_report_has_a_wrong_checksum_and_is_resent_whole()
    {
        Do(new { kind = "garble" });

        Buy("A");
        var bytes = new List<byte>();
        while (FixFramer.Next(bytes.ToArray(), int.MaxValue, out _) == Framing.Incomplete)
            bytes.Add(checked((byte)_client.Stream.ReadByte()));

        Assert.That(
            (FixFramer.HasRightCheckSum(bytes.ToArray()), Encoding.Latin1.GetString([.. bytes]).Contains("11=A")),
            Is.EqualTo((false, true)));
        _client.Send("2", "7=2|16=0").ExpectOnly("34=2|43=Y|11=A");
    }

    [Test]
    public void A_delay_holds_everything_back_and_keeps_its_order()
    {
        var clock = Stopwatch.StartNew();
        Do(new { kind = "delay", seconds = 0.5 });

        Buy("A");
        Buy("B").ExpectOnly("34=2|11=A", "34=3|11=B");
        Assert.That(clock.Elapsed.TotalSeconds, Is.GreaterThan(0.45));
    }

    [Test]
    public void Silence_holds_back_even_a_resend_until_it_ends()
    {
        Buy("A").Expect("34=2|11=A");
        var clock = Stopwatch.StartNew();
        Do(new { kind = "silence", seconds = 0.5 });

        _client.Send("2", "7=2|16=2").Expect("34=2|43=Y|11=A");
        Assert.That(clock.Elapsed.TotalSeconds, Is.GreaterThan(0.45));
    }

    [Test]
    public void Reports_of_a_silence_wait_for_the_next_connection()
    {
        Do(new { kind = "silence", seconds = 3600 });
        Buy("A").Send("5");
        Assert.That(_client.Next(), Is.Null);

        _client.Connect().LogOn().Send("2", "7=2|16=2").ExpectOnly("34=2|43=Y|11=A");
    }

    [Test]
    public void A_disconnect_comes_with_no_logout_and_skips_no_number()
    {
        Do(new { kind = "disconnect" });
        Assert.That(_client.Next(), Is.Null);

        _client.Connect().SendLogon().Expect("35=A|34=2");
    }

    [TestCase("flood", 1, 400, "kind")]
    [TestCase("gap", 0, 400, "messages")]
    public void A_fault_that_makes_no_sense_is_refused(string kind, int messages, int status, string word)
    {
        var refusal = _venue.Refused($"sessions/{_compId}/faults", new { kind, messages });

        Assert.That(refusal.Status, Is.EqualTo(status));
        Assert.That(refusal.Detail, Does.Contain(word));
        _client.ExpectOnly();
    }

    [Test]
    public void The_flag_and_venue_ctl_do_a_fault()
    {
        using var folder = new ScratchFolder();
        using var venue = VenueProcess.Serve(folder["data"], ["--faults"]);
        var client = venue.Connect("A").LogOn();

        var (exitCode, output, errors) = CommandLine.Run(
            "ctl", "fault", "A", "gap", "--messages", "2", "--data", folder["data"], "--url",
            $"http://127.0.0.1:{venue.HttpPort}");

        Assert.That(exitCode, Is.Zero, errors);
        Assert.That(output, Does.Contain("messages: 2").And.Not.Contain("seconds"));
        client.Send("1", "112=after").Expect("34=4|112=after");
    }

    private void Do(object fault) => _venue.Post($"sessions/{_compId}/faults", fault);

    private WireClient Buy(string id) => _client.Buy(id, 1, "TEST", 1);
}
