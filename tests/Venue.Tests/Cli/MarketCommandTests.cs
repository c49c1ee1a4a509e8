using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Cli;

internal sealed class MarketCommandTests
{
    [Test]
    public void Init_writes_a_file_that_check_accepts_and_never_overwrites_one()
    {
        using var folder = new ScratchFolder();

        Assert.That(CommandLine.Run("init", folder["venue.toml"]).ExitCode, Is.Zero);
        Assert.That(CommandLine.Run("check", folder["venue.toml"]).Output, Does.Match(@"is valid: \d+ products"));
        Assert.That(CommandLine.Run("init", folder["venue.toml"]).Errors, Does.Contain("exists already"));
    }

    [Test]
    public void Check_reads_the_catalogue_files_too()
    {
        using var folder = new ScratchFolder();
        folder.Write("mine.toml", "[product.CT]\ntik = 1");

        var (exitCode, _, errors) = CommandLine.Run("check", folder.Write("venue.toml", "catalogue = \"mine.toml\""));

        Assert.That((exitCode, errors.Trim()),
            Is.EqualTo((1, "venue: mine.toml, line 2: product.CT.tik: unknown key; did you mean tick?")));
    }

    [Test]
    public void Products_shows_phases_and_next_changes_with_no_venue_running()
    {
        const string Clock = "--clock=2026-01-14T09:50:00-05:00";

        Assert.That(CommandLine.Run("products", Clock).Output,
            Does.Match(@"MMW +MSCI ACWI NTR +MMWH26 +\d+ +open +paused +2026-01-14T09:55:00-05:00"));
        Assert.That(
            CommandLine.Run("products", "ct", Clock).Output, Does.Match("CTH26 +0.01 +2026-02-23 +2026-03-09 +open"));
    }

    [Test]
    public void Ctl_operates_a_running_venue()
    {
        using var venue = new TestVenue();

        Assert.That(
            Ctl(venue, "halt --group us-equity --resumes today").Output, Does.Match("FNG +us-equity .*T11:10:00"));
        Assert.That(Ctl(venue, "resume FNG").Output, Does.Contain("GDF").And.Not.Contain("FNG"));
        Assert.That(Ctl(venue, "price CTH26 reference 78.50").ExitCode, Is.Zero);
        Assert.That(
            (decimal)JsonNode.Parse(Ctl(venue, "instruments CT --json").Output)[0]["lowLimit"], Is.EqualTo(75.5m));
        Assert.That(Ctl(venue, "clock 2026-01-14T15:00:00-05:00").Output, Does.Contain("time: 2026-01-14T20:00:00"));
        Assert.That(Ctl(venue, "book CTH26").Output, Does.Contain("phase: closed"));
        Assert.That(Ctl(venue, "reload").Output, Does.Contain("Cotton No. 2"));
    }

    [Test]
    public void Ctl_trades_by_the_ticket_and_shows_what_the_console_does()
    {
        using var venue = new TestVenue();
        venue.LogOn("ACME").Sell("s", 2, "TEST", "100.25").Drain();

        Assert.That(Ctl(venue, "ticket buy 5 TEST 100.25").Output, Does.Contain("status: partially-filled"));
        Assert.That(Ctl(venue, "tape TEST").Output, Does.Match("2 +100.25 +CONSOLE +ACME"));
        Assert.That(Ctl(venue, "messages ACME").Output, Does.Match("in +2 .* NewOrderSingle +sell 2 TEST"));
        Assert.That(Ctl(venue, "timeline MMW").Output, Does.Match("auction +2026-01-14T10:00:00"));
    }

    [TestCase("clock --speed NaN", TestVenue.Token, "The speed must be from 0")]
    [TestCase("clock", "wrong", "The venue refused the token")]
    [TestCase("clock", "two\nlines", "The token must be one line")]
    public void Ctl_fails_with_one_line(string command, string token, string advice)
    {
        using var venue = new TestVenue();

        var (exitCode, _, errors) = Ctl(venue, command, token);

        Assert.That(exitCode, Is.EqualTo(1));
        Assert.That(errors.Trim(), Does.StartWith($"venue: {advice}").And.Not.Contain("\n"));
    }

    private static (int ExitCode, string Output, string Errors) Ctl(
        TestVenue venue, string command, string token = TestVenue.Token) =>
        CommandLine.Ctl(venue.Host.HttpPort, command.Split(' '), token);
}
