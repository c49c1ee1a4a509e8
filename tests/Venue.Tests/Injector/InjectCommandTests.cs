using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Injector;

internal sealed class InjectCommandTests
{
    [Test]
    public void Json_is_one_object_and_a_missed_threshold_sets_the_exit_code()
    {
        using var venue = new TestVenue();
        var flags =
            $"inject --host 127.0.0.1 --port {venue.Host.FixPort} --fix FIX.4.2 --sender S --target VENUE --symbol "
                + "TEST --sessions 2 --rate 5000 --orders 101 --duration 60 --mix new=50,cancel=40,replace=10 "
                + "--seed 3 --timeout 2m --json --max-rejected 0";

        var passed = CommandLine.Run([.. flags.Split(' '), "--html", venue.Folder["report.html"]]);
        var failed = CommandLine.Run([.. flags.Split(' '), "--max-p99", "1us"]);

        var json = JsonNode.Parse(passed.Output);
        Assert.That(
            new[] { "sent", "answered", "rejected", "unanswered" }.Select(key => (int)json[key]),
            Is.EqualTo([101, 101, 0, 0]));
        Assert.That((passed.ExitCode, failed.ExitCode), Is.EqualTo((0, 2)));
        Assert.That(
            (string)JsonNode.Parse(failed.Output)["missed"][0], Does.StartWith("--max-p99 is 1 us, but it took"));
        Assert.That(File.ReadAllText(venue.Folder["report.html"]), Does.Contain("Latency by percentile"));
    }

    [TestCase("--seed 1", "The Logon was refused: Not today.")]
    [TestCase("--mix new=1,amend=1", "--mix cannot use 'amend=1'")]
    [TestCase("--max-p99 5", "--max-p99 cannot be '5'")]
    [TestCase("--start-at 2020-01-01T00:00Z", "--start-at 2020-01-01T00:00Z has passed")]
    [TestCase("--merge a.json", "--port cannot be used with --merge")]
    [TestCase("--speed 2", "--speed needs --replay.")]
    public void What_stops_a_run_is_told_in_one_line(string flags, string cause)
    {
        using var acceptor = new MockAcceptor(_ => ["35=5|58=Not today.|"]);

        var (exitCode, output, errors) = CommandLine.Run(
            ["inject", "--json", "--port", $"{acceptor.Settings.Port}", .. flags.Split(' ')]);

        Assert.That((exitCode, output), Is.EqualTo((1, "")));
        Assert.That(errors.TrimEnd(), Does.StartWith($"venue: {cause}").And.Not.Contain("\n"));
    }
}
