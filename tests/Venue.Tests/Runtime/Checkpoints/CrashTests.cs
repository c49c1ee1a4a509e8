using NodaTime;
using Venue.Engine.Tests.Support;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Checkpoints;

internal sealed class CrashTests
{
    [Test]
    public void Through_days_of_crashes_each_order_is_applied_once_and_each_report_arrives_once([Seeds(12)] int seed)
    {
        var days = new CrashSimulation(seed);
        days.Run(steps: 1000);

        var reports = days.Clients.Select(client => WithoutPossibleResends(client.Reports)).ToList();
        var execIds = reports.SelectMany(own => own)
            .Where(report => report.Type == "8")
            .Select(report => int.Parse(report[17]));
        Assert.That(execIds.Order(), Is.EqualTo(Enumerable.Range(1, (int)days.Venue.Exchange.Stamps.LastExecId)));
        foreach (var (client, own) in days.Clients.Zip(reports))
        {
            Assert.That(
                own.Where(IsAnswer).Select(answer => answer[11]).Order(),
                Is.EqualTo(client.Requests.Select(request => request.ClOrdId).Order()));
        }

        Assert.That(days.Crashes, Is.GreaterThan(5));
        Assert.That(days.Venue.Exchange.Now - MarketFlow.Start, Is.GreaterThan(Duration.FromDays(2)));
    }

    [Test]
    public void A_seed_gives_the_same_run_every_time()
    {
        var first = Outcome(seed: 1);

        Assert.That(Outcome(seed: 1), Is.EqualTo(first).And.Not.EqualTo(Outcome(seed: 2)));

        static string Outcome(int seed)
        {
            var days = new CrashSimulation(seed);
            days.Run(steps: 300);
            var reports = days.Clients.SelectMany(
                client => client.Reports, (_, report) => $"{report[34]}:{report[17]}");
            return $"{days.Crashes} {string.Join(' ', days.Disk.List().Concat(reports))}";
        }
    }

    [Test]
    public void A_power_loss_drops_or_tears_only_what_was_not_synced()
    {
        var outcomes = Enumerable.Range(1, 40).Select(seed =>
        {
            var disk = new SimulatedDisk(seed) { ["file"] = [7] };
            disk.Open("file").Write([.. Enumerable.Repeat<byte>(1, 640)], offset: 1);
            disk.Open("new");
            disk.LosePower();
            return (Synced: disk["file"][0], Kept: disk["file"].Count(value => value == 1), Files: disk.List().Count());
        }).ToList();

        Assert.That(outcomes.Select(outcome => outcome.Synced), Is.All.EqualTo(7));
        Assert.That(outcomes.Select(outcome => outcome.Kept), Has.Member(0).And.Member(640).And.Some.InRange(1, 639));
        Assert.That(outcomes.Select(outcome => outcome.Files), Has.Member(1).And.Member(2));
    }

    private static bool IsAnswer(FixMessage report) =>
        report.Type == "9" || report[150] is "0" or "5" or "8" || (report[150] == "4" && report[41] is not null);

    /// <summary>Only a report marked PossResend may repeat an earlier one, and then it must say the same.</summary>
    private static List<FixMessage> WithoutPossibleResends(List<FixMessage> reports)
    {
        var seen = new HashSet<string>();
        return reports.FindAll(report =>
            seen.Add(
                string.Concat(report.Fields.Where(field => field.Tag is not (9 or 10 or 34 or 43 or 52 or 97 or 122))))
            || report[97] != "Y");
    }
}
