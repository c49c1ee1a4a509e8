using Venue.Certifier.Logs;
using Venue.Certifier.Rules;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Tests.Support;
using static Venue.Tests.Support.WrittenLog;

namespace Venue.Tests.Certifier;

internal sealed class LogGradingTests
{
    private const string LateFill = $"< 8 11=b|17=4|150=F|39=1|32=1|31=9.5|14=5|151=5|6=9.5|{Terms}";

    [TestCase("", "", null, null)]
    [TestCase("14=4|151=6", "14=4|151=5", BreachKind.Quantities, "SRV")]
    [TestCase("151=6|6=9.5", "151=6|6=9.4", BreachKind.AveragePrice, "SRV")]
    [TestCase("17=3", "17=2", BreachKind.ExecId, "SRV")]
    [TestCase("31=9.5|14=4|151=6|6=9.5", "31=9.6|14=4|151=6|6=9.6", BreachKind.Terms, "SRV")]
    [TestCase("150=0|39=0", "150=0|39=1", BreachKind.OrderState, "SRV")]
    [TestCase("< 8 11=b|41=a", "< 8 11=b|41=z", BreachKind.ClOrdIdChain, "SRV")]
    [TestCase("21=1", "21=9", BreachKind.Dictionary, "CLI")]
    public void A_wrong_field_is_laid_at_its_senders_door(string from, string to, BreachKind? kind, string? culprit)
    {
        var found = Grade(Read(Text(Clean.Select(line => from == "" ? line : line.Replace(from, to)))));

        Assert.That(
            found.Take(1).Select(each => (each.Kind, each.Culprit)),
            Is.EqualTo(kind is null ? [] : new[] { (kind.Value, culprit) }));
    }

    [TestCase(BreachKind.AfterTheEnd, "SRV", LateFill)]
    [TestCase(BreachKind.Unanswered, "SRV", $"> D 11=c|{Order}", "< 5")]
    [TestCase(BreachKind.GapNotAskedFor, "CLI", "skip", "< 0", "> 0")]
    [TestCase(BreachKind.LateHeartbeat, "CLI", "wait", "> 0")]
    public void A_wrong_course_is_laid_at_the_right_door(BreachKind kind, string culprit, params string[] more) =>
        Assert.That(
            Grade(Read(Text([.. Clean, .. more]))).Select(each => (each.Kind, each.Culprit)),
            Is.EqualTo([(kind, culprit)]));

    [TestCase(
        $"< 8 11=a|17=4|19=2|150=H|39=4|14=0|151=0|6=0|{Terms}",
        $"< 8 11=a|17=5|150=F|39=4|32=3|31=9|14=3|151=0|6=9|{Terms}",
        TestName = "A_busted_fill_may_come_anew_after_the_end")]
    [TestCase(
        $"> D 11=a|{Order}", $"< 8 11=a|17=4|150=8|39=4|103=6|14=4|151=0|6=9.5|{Terms}",
        TestName = "The_reject_of_a_used_ClOrdID_may_give_the_old_orders_state")]
    [TestCase(
        $"> D 11=c|{Order}", "> F 11=d|41=c|55=XYZ|54=1|38=10|60=20240102-10:00:01",
        "< 8 11=d|41=c|17=4|150=4|39=4|14=0|151=0|6=0|37=78|55=XYZ|54=1|38=10",
        TestName = "An_order_may_be_cancelled_with_no_acknowledgement")]
    [TestCase(
        $"> D 11=c|{Order}", "< 8 11=c|17=4|150=F|39=1|32=4|31=9|14=4|151=6|6=9|37=78|55=XYZ|54=1|38=10",
        "> G 11=d|41=c|21=1|55=XYZ|54=1|38=4|40=2|44=8|60=20240102-10:00:01",
        "< 8 11=d|41=c|17=5|150=5|39=2|14=4|151=0|6=9|37=78|55=XYZ|54=1|38=4|44=9.5",
        TestName = "A_replace_that_ends_the_order_may_keep_its_price")]
    public void A_rare_but_right_course_passes(params string[] more) =>
        Assert.That(Grade(Read(Text([.. Clean, .. more]))).Select(each => each.First[0].Text), Is.Empty);

    [Test]
    public void An_extract_with_gaps_and_a_request_at_its_end_passes() =>
        Assert.That(Grade(Read(Text([.. Clean[2..4], "skip", .. Clean[5..], $"> D 11=c|{Order}"]))), Is.Empty);

    [Test]
    public async Task The_venues_own_log_of_random_trading_with_faults_passes([Values] FixVersion version)
    {
        using var folder = new ScratchFolder();
        using var venue = new TestVenue(with: settings =>
            settings with { Gateway = settings.Gateway with { AllowsFaults = true } });
        using (var file = new MessageFile(folder["log"]))
        {
            var settings = new ClientSettings("127.0.0.1", venue.Host.FixPort, version, "ALPHA", "VENUE")
            {
                Log = file
            };
            using var client = new FixSession(settings) { Recovery = new GapRecovery() };
            await client.ConnectAsync(resets: true, heartbeatSeconds: 30, default);
            await TradeAsync(venue, client, new Random((int)version));
        }

        using var log = new LogFiles([folder["log"]]);
        var messages = log.Read().ToList();
        Assert.That(
            messages.Select(logged => logged.Message.Kind()),
            Has.Some.EqualTo(ReportKind.Replaced).And.Some.EqualTo(ReportKind.PartialFill));
        Assert.That(messages.Count(logged => logged.Message.IsPossDup), Is.GreaterThan(3));
        Assert.That(Grade(messages).Select(each => $"{each.Kind}: {each.First[0]}"), Is.Empty);
    }

    private static IReadOnlyCollection<LogFinding> Grade(IEnumerable<LoggedMessage> log)
    {
        var grader = new LogGrader();
        foreach (var logged in log)
            grader.Take(logged);
        return grader.Finish().Breaches;
    }

    private static async Task TradeAsync(TestVenue venue, FixSession client, Random random)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        Dictionary<string, (string ClOrdId, string Side)> orders = [];
        await client.ReceiveAsync(deadline.Token);
        for (var step = 0; step < 150; step++)
        {
            if (step % 20 == 10)
                venue.Post(
                    "sessions/ALPHA/faults",
                    new { kind = new[] { "gap", "drop", "duplicate", "garble" }[random.Next(4)] });

            var type = orders.Count == 0 ? "D" : "DDFG"[random.Next(4)].ToString();
            var (former, side) = type == "D"
                ? (null, $"{random.Next(1, 3)}")
                : orders.Values.ElementAt(random.Next(orders.Count));
            var request = new Draft(
                type, (11, $"c{step}"), (41, former), (55, "TEST"), (54, side), (60, WireClient.Now),
                (38, random.Next(1, 20)));
            client.Send(type == "F" ? request : request.With((21, 1), (40, 2), (44, random.Next(99, 102))));

            // The second answer shows the client any gap, and comes after the resend that closes it.
            client.Send(new Draft("1", (112, "first")));
            client.Send(new Draft("H", (11, $"ask{step}"), (37, "0"), (55, "TEST"), (54, 1)));
            while (await client.ReceiveAsync(deadline.Token) is { } message && message[11] != $"ask{step}")
            {
                if (message.Kind() is ReportKind.Accepted or ReportKind.Replaced)
                    orders[message[37]] = (message[11], message[54]);
            }
        }
    }
}
