using Venue.Tests.Support;

namespace Venue.Tests.Cli;

internal sealed class OrderCommandTests
{
    private TestVenue _venue;

    [SetUp]
    public void Start() => _venue = new TestVenue(onDisk: true);

    [TearDown]
    public void Stop() => _venue.Dispose();

    [Test]
    public void Two_commands_make_a_trade()
    {
        Assert.That(Order("sell 5 TEST 100.25").Output, Does.Contain("resting    5 left in the book"));

        var (exitCode, output, _) = Order("buy 5 TEST 100.25 --fix 4.2");

        Assert.That(exitCode, Is.Zero);
        Assert.That(output, Is.EqualTo("""
            accepted   buy 5 TEST at 100.25 (order 2)
            trade      bought 5 TEST at 100.25; 5 of 5 filled, average 100.25

            """));
    }

    [TestCase("buy 5 TEST 100.255", "rejected .*use 100.25 or 100.26")]
    [TestCase("buy 5 TEST 100.2500000000001", "rejected .*multiple of the tick")]
    [TestCase("buy 5.0000000000001 TEST 100", "rejected .*whole number")]
    [TestCase("buy 5 TEST -1", "rejected .*above zero")]
    [TestCase("hold 5 TEST 100", "venue: The side must be buy or sell")]
    [TestCase("buy 5 TEST 100,25", "venue: The price '100,25' is not a number")]
    [TestCase("buy 5 TEST 100 --target ELSE", "venue: The Logon was refused.*must be VENUE")]
    public void A_bad_order_gets_one_line_and_a_failing_exit_code(string words, string pattern)
    {
        var (exitCode, output, errors) = Order(words);

        Assert.That((output + errors).TrimEnd(), Does.Match(pattern).And.Not.Contain("\n"));
        Assert.That(exitCode, Is.EqualTo(1));
    }

    [Test]
    public void A_waiting_order_hears_of_its_fill_and_a_second_command_is_told_to_use_another_sender()
    {
        using var waiting = new VenueProcess(Arguments("sell 5 TEST 100 --wait 600"));
        waiting.WaitFor("accepted");

        Assert.That(Order("buy 5 TEST 100").Errors, Does.Contain("--sender"));
        Order("buy 5 TEST 100 --sender OTHER");

        Assert.That(waiting.WaitForExit().Output, Does.Contain("sold 5 TEST at 100"));
    }

    [Test]
    public void A_waiting_order_ends_and_says_why_when_the_venue_stops()
    {
        using var waiting = new VenueProcess(Arguments("sell 5 TEST 100 --wait 600"));
        waiting.WaitFor("accepted");

        _venue.Stop();

        Assert.That(waiting.WaitForExit().Output, Does.Contain("logged out The venue is stopping."));
    }

    private string[] Arguments(string words) => ["order", .. words.Split(' '), "--port", $"{_venue.Host.FixPort}"];

    private (int ExitCode, string Output, string Errors) Order(string words) => CommandLine.Run(Arguments(words));
}
