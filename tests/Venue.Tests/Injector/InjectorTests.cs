using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Injector;
using Venue.Injector.Flows;
using Venue.Injector.Reports;
using Venue.Injector.Timing;
using Venue.Tests.Support;

namespace Venue.Tests.Injector;

internal sealed class InjectorTests
{
    [Test]
    public void The_venue_takes_every_request_in_every_version_and_run_after_run()
    {
        using var venue = new TestVenue();
        foreach (var version in FixVersions.All.Append(FixVersion.Fix44))
            Assert.That((Load.On(venue, version) with { Sessions = 3, Orders = 500 }).Run().Counts(),
                Is.EqualTo((500, 500, 0, 0)), version.Name());
    }

    [Test]
    public void Crossing_orders_all_fill_and_subscribers_see_them()
    {
        using var venue = new TestVenue();
        var result = (Load.On(venue) with { CrossPercent = 100, Subscribers = 2 }).Run();

        Assert.That(result.Fills, Is.EqualTo(200));
        Assert.That(result.MarketData, Is.GreaterThan(2));
    }

    [Test]
    public void Rejects_are_answers_and_are_counted_by_reason()
    {
        using var venue = new TestVenue();
        var result = (Load.On(venue) with { Symbols = ["NOPE"], Mix = new(1, 0, 0) }).Run();

        Assert.That(result.Counts(), Is.EqualTo((200, 200, 200, 0)));
        Assert.That(result.RejectReasons.Single().Key, Does.Contain("NOPE"));
        Assert.That(() => (Load.On(venue) with { Symbols = ["NOPE"], Subscribers = 1 }).Run(),
            Throws.TypeOf<ClientException>().With.Message.Contains("refused the market data request"));
    }

    [Test]
    public void A_seed_gives_the_same_requests_in_about_the_mix()
    {
        var requests = Requests(seed: 7);

        Assert.That(Requests(seed: 7), Is.EqualTo(requests));
        Assert.That(Requests(seed: 8), Is.Not.EqualTo(requests));
        Assert.That(
            "DFG".Select(type => requests.Count(text => text[0] == type)), Is.EqualTo([500, 400, 100]).Within(40));

        static List<string> Requests(int seed)
        {
            using var acceptor = new MockAcceptor();
            (Load.On(acceptor.Settings) with { Seed = seed, Orders = 1000 }).Run();
            return
            [
                .. acceptor.Requests.Select(sent =>
                    $"{sent.Type} {sent[54]} {sent[38]} {sent[44]} {sent[41]?.Split('-')[1]}")
            ];
        }
    }

    [Test]
    public void Other_acceptors_ways_of_answering_are_understood()
    {
        using var acceptor = new MockAcceptor(message => message.Type switch
        {
            "A" => ["35=A|", "35=1|112=shifts the sequence numbers|"],
            "D" => [$"35=8|11={message[11]}|150=A|", $"35=8|11={message[11]}|150=0|", $"35=8|11={message[11]}|150=0|"],
            "F" => [$"35=8|11={message[41]}|150=4|"],
            "G" => [$"35={(message[54] == "1" ? "j" : "3")}|45={message[34]}|58=No replaces|"],
            _ => null,
        });
        var result = (Load.On(acceptor.Settings) with { Rate = 1000 }).Run();

        Assert.That(result.Counts(), Is.EqualTo((200, 200, acceptor.Requests.Count(sent => sent.Type == "G"), 0)));
        Assert.That(result.RejectReasons.Keys, Is.EqualTo(["No replaces"]));
    }

    [Test]
    public void Sending_goes_on_without_answers_and_what_is_only_pending_is_unanswered()
    {
        using var acceptor = new MockAcceptor(message => message[11] is { } id ? [$"35=8|11={id}|150=A|"] : null);
        var plan = Load.On(acceptor.Settings) with
        {
            Timeout = TimeSpan.FromSeconds(0.2),
            Thresholds = new() { MaxUnanswered = 0 }
        };
        var result = plan.Run();

        Assert.That(result.Counts(), Is.EqualTo((200, 0, 0, 200)));
        Assert.That(result.Missed, Is.EqualTo(["--max-unanswered is 0, but the count was 200."]));
    }

    [Test]
    public void Latency_counts_from_when_a_request_was_due_and_an_injector_that_falls_behind_says_so()
    {
        // All are due in the first microseconds, so the last has waited for all the sending before it.
        using var acceptor = new MockAcceptor();
        var result = (Load.On(acceptor.Settings) with { Rate = 1e9, Orders = 5000 }).Run();
        var late = new Stage();
        late.CountSent(due: 0, now: 8 * Clock.Millisecond, lag: 8 * Clock.Millisecond);
        late.CountAnswer(due: 0, now: 9 * Clock.Millisecond);
        var punctual = new Stage();
        punctual.CountSent(due: 0, now: 2 * Clock.Millisecond, lag: 2 * Clock.Millisecond);
        punctual.CountAnswer(due: 0, now: 9 * Clock.Millisecond);

        Assert.That(result.Latency.Max, Is.GreaterThan(0.99 * 4999 / result.AnswerRate * 1e6 - 10));
        Assert.That((late.WasInjectorLate, punctual.WasInjectorLate), Is.EqualTo((true, false)));
    }

    [Test]
    public void Warm_up_is_counted_among_the_orders_and_a_duration_ends_the_run()
    {
        using var acceptor = new MockAcceptor();
        var plan = Load.On(acceptor.Settings) with
        {
            Rate = 1000,
            Orders = 100,
            WarmUp = TimeSpan.FromMilliseconds(30)
        };

        Assert.That(plan.Run(), Has.Property("Sent").EqualTo(100).And.Property("WarmUp").EqualTo(30));
        Assert.That((plan with { Duration = TimeSpan.FromMilliseconds(50) }).Run().Sent, Is.EqualTo(50));
    }

    [Test]
    public void A_burst_falls_due_at_once_and_keeps_the_average_rate()
    {
        var flow = new SeededFlow(Load.On((ClientSettings)null) with { Burst = 3 });

        Assert.That(flow.At(1000, 6 * Clock.Millisecond).Select(request => request.Due / Clock.Millisecond),
            Is.EqualTo([0, 0, 0, 3, 3, 3]));
    }

    [Test]
    public void A_ramp_doubles_until_a_rate_fails_and_then_closes_in()
    {
        var (ramp, tried) = (new Ramp(1000), new List<double>());
        for (; ramp.Next is { } rate; tried.Add(rate))
            ramp.Record(rate, passed: rate <= 5300);

        Assert.That(tried, Is.EqualTo([1000, 2000, 4000, 8000, 6000, 5000, 5500, 5250]));
        Assert.That(ramp.HighestPassed, Is.EqualTo(5250));
    }

    [Test]
    public void A_ramp_keeps_within_its_orders_and_fails_if_no_rate_meets_the_bound()
    {
        using var acceptor = new MockAcceptor();
        var plan = Load.On(acceptor.Settings) with
        {
            Rate = 1000,
            Orders = 100,
            RampStep = TimeSpan.FromMilliseconds(10)
        };

        Assert.That((plan with { RampBound = TimeSpan.FromMinutes(2) }).Run(),
            Has.Property("HighestRate").EqualTo(4000).And.Property("Sent").EqualTo(70));
        Assert.That(
            (plan with { RampBound = TimeSpan.FromTicks(1) }).Run().Missed,
            Is.EqualTo(["No rate kept within the --ramp bound."]));
        Assert.That(
            (plan with { RampBound = TimeSpan.FromMinutes(2), Orders = 5 }).Run().Missed.Single(),
            Does.Contain("shorten --step"));
        Assert.That(
            (plan with { RampBound = TimeSpan.FromMinutes(2), Thresholds = new() { MinRate = 4000 } }).Run().Missed,
            Is.Empty);
    }

    [Test]
    public void A_waiting_session_sends_heartbeats_and_answers_test_and_resend_requests()
    {
        using var done = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var acceptor = new MockAcceptor(message =>
        {
            if (message.Type == "4")
                done.Cancel();
            return message.Type != "0" ? null : message[112] is null ? ["35=1|112=there?|"] : ["35=2|7=2|16=0|"];
        });
        (Load.On(acceptor.Settings with { HeartbeatSeconds = 1 }) with { Rate = 0.001 }).Run(done.Token);

        Assert.That(
            acceptor.Received.Select(sent => $"{sent.Type} {sent[112]}{sent[123]}"),
            Is.SupersetOf(["0 ", "0 there?", "4 Y"]));
    }

    [Test]
    public void An_acceptor_that_stops_reading_ends_the_run_without_a_hang()
    {
        var released = new TaskCompletionSource();
        using var acceptor = new MockAcceptor(message =>
            message.Type == "A" || released.Task.Wait(TimeSpan.FromMinutes(2)) ? null : []);
        var result = (Load.On(acceptor.Settings) with
        {
            Rate = 0,
            Orders = 2_000_000,
            Timeout = TimeSpan.FromSeconds(0.5)
        }).Run();
        released.SetResult();

        Assert.That(result.Error, Does.EndWith("stopped reading for longer than --timeout."));
        Assert.That((result.Answered, result.InjectorWasBottleneck), Is.EqualTo((0, false)));
    }

    [Test]
    public void A_logout_ends_the_run_with_its_reason_and_the_report_shows_it_as_text()
    {
        using var acceptor = new MockAcceptor(message => message[34] == "12" ? ["35=5|58=<b>Too fast</b>|"] : null);
        var result = Load.On(acceptor.Settings).Run();

        Assert.That(result.Error, Does.EndWith("logged out: <b>Too fast</b>"));
        Assert.That(HtmlReport.Of(result),
            Does.Contain("&lt;b&gt;Too fast").And.Contain("<polyline").And.Not.Match("<script|src=|href=|NaN"));
    }
}
