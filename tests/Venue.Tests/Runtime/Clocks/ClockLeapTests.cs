using System.Net;
using NodaTime;
using Serilog.Core;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;
using Venue.Runtime.Clocks;
using Venue.Runtime.Cluster;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Clocks;

internal sealed class ClockLeapTests
{
    private static readonly Instant Friday = Instant.FromUtc(2026, 1, 16, 16, 0);
    private static readonly Duration Year = Duration.FromDays(365);

    private SettableHost _host;

    [SetUp]
    public void SetClock() => _host = new SettableHost();

    [Test]
    public void A_real_venue_refuses_a_simulated_clock_far_ahead_and_loses_nothing([Values] bool folderSaysItsKind)
    {
        using var venue = RealVenue();
        venue.LogOn("ACME").Buy("day", 1, "TEST", 50).ExpectOnly("150=0");
        if (!folderSaysItsKind)
            File.Delete(venue.Folder["data/clock"]);

        var refusal = Assert.Throws<RefusedException>(() =>
            venue.Restart(settings => settings with { Clock = Friday + Year }));
        venue.Restart(settings => settings with { Clock = null });

        Assert.That(refusal.Message, Does.Contain("clock.leap_minutes (60)").And.Contain("--accept-clock-leap"));
        Assert.That((TimeOf(venue), Health(venue).Status), Is.EqualTo((Friday, HttpStatusCode.OK)));
        Assert.That((int)venue.Get("sessions/ACME")["openOrders"], Is.EqualTo(1));
    }

    [Test]
    public void A_start_after_a_holiday_needs_no_word_but_one_past_the_limit_does()
    {
        using var venue = RealVenue("clock.downtime_days = 5");
        venue.Stop();
        _host.Pass(Duration.FromDays(4));
        venue.Restart();
        Assert.That(TimeOf(venue), Is.EqualTo(_host.Now));

        venue.Stop();
        _host.Pass(Duration.FromDays(6));
        Assert.That(
            () => venue.Restart(), Throws.TypeOf<RefusedException>().With.Message.Contains("clock.downtime_days (5)"));
        venue.Restart(settings => settings with { AcceptsClockLeap = true });
        Assert.That(TimeOf(venue), Is.EqualTo(_host.Now));
    }

    [Test]
    public void A_leap_of_the_hosts_clock_is_not_followed_and_is_unhealthy_until_it_comes_back(
        [Values(365, -365)] int days)
    {
        using var venue = RealVenue();
        _host.Step(Duration.FromDays(days));
        _host.Pass(Duration.FromMinutes(1));

        Assert.That(TimeOf(venue), Is.EqualTo(Friday + Duration.FromMinutes(1)));
        Assert.That(Health(venue).Status, Is.EqualTo(HttpStatusCode.ServiceUnavailable));
        Assert.That(Health(venue).Text, Does.Contain("clock.leap_minutes (60)"));

        _host.Step(Duration.FromDays(-days));
        Assert.That((TimeOf(venue), Health(venue).Status), Is.EqualTo((_host.Now, HttpStatusCode.OK)));
    }

    [Test]
    public void The_operator_can_accept_a_leap()
    {
        using var venue = RealVenue();
        Assert.That(venue.Refused("clock", new { acceptLeap = true }).Status, Is.EqualTo(409));
        _host.Step(Duration.FromHours(2));

        venue.Post("clock", new { acceptLeap = true });

        Assert.That((TimeOf(venue), Health(venue).Status), Is.EqualTo((_host.Now, HttpStatusCode.OK)));
    }

    [Test]
    public void A_frozen_clock_is_unhealthy_and_logged_until_real_time_catches_up()
    {
        using var venue = RealVenue();
        _host.Step(Duration.FromMinutes(-10));
        Assert.That((TimeOf(venue), Health(venue).Status), Is.EqualTo((Friday, HttpStatusCode.ServiceUnavailable)));

        _host.Pass(Duration.FromMinutes(11));
        Assert.That((TimeOf(venue), Health(venue).Status), Is.EqualTo((_host.Now, HttpStatusCode.OK)));
        venue.Stop();
        Assert.That(venue.ReadLog(), Does.Contain("Venue time is frozen"));
    }

    [Test]
    public void A_host_that_starts_far_behind_the_journal_is_followed_once_it_is_put_right()
    {
        using var venue = RealVenue();
        venue.Stop();
        _host.Step(-Year);
        venue.Restart();
        Assert.That(Health(venue).Text, Does.Contain("is frozen"));

        _host.Step(Year + Duration.FromHours(3));
        Assert.That((TimeOf(venue), Health(venue).Status), Is.EqualTo((_host.Now, HttpStatusCode.OK)));
    }

    [Test]
    public void A_new_or_simulated_venue_may_go_to_any_time()
    {
        using var folder = new ScratchFolder();
        var settings = new VenueSettings { Clock = Friday + Year, Speed = 0 };

        Assert.That(Choose(folder, settings, journalTime: null).Now, Is.EqualTo(Friday + Year));
        Assert.That(Choose(folder, settings, Friday).Now, Is.EqualTo(Friday + Year));
        Assert.That(Choose(folder, settings with { Clock = null }, Friday - Year).Now, Is.EqualTo(Friday));
    }

    [Test]
    public void A_standby_whose_clock_is_far_ahead_takes_over_at_the_journals_time()
    {
        using var folder = new ScratchFolder();
        var settings = new VenueSettings { Cluster = new ClusterSettings(["nats://127.0.0.1:4222"], "VENUE") };

        var clock = Choose(folder, settings, Friday - Year);
        clock.Review(clock.Now);

        Assert.That(clock.Now, Is.EqualTo(Friday - Year));
        Assert.That(clock.Trouble, Does.Contain("clock.downtime_days (90)"));
    }

    private static Instant TimeOf(TestVenue venue) =>
        Instant.FromDateTimeOffset((DateTimeOffset)venue.Get("clock")["time"]);

    private static (HttpStatusCode Status, string Text) Health(TestVenue venue)
    {
        using var answer = venue.Http.GetAsync(venue.Url("/healthz")).Result;
        return (answer.StatusCode, answer.Content.ReadAsStringAsync().Result);
    }

    private TestVenue RealVenue(string config = "") =>
        new(config: $"products = [\"TEST\"]\n{config}",
            with: settings => settings with { Clock = null, HostTime = _host }, onDisk: true);

    private VenueClock Choose(ScratchFolder folder, VenueSettings settings, Instant? journalTime)
    {
        using var data = DataFolder.Claim(folder.Path);
        return new StartingClock(settings, data, _host, Logger.None).Choose(journalTime);
    }

    private sealed class SettableHost : IHostTime
    {
        private long _stepMillis;
        private long _uptimeMillis;

        public Instant Now => Friday + Uptime + Duration.FromMilliseconds(Volatile.Read(ref _stepMillis));

        public Duration Uptime => Duration.FromMilliseconds(Volatile.Read(ref _uptimeMillis));

        public void Pass(Duration time) => Interlocked.Add(ref _uptimeMillis, (long)time.TotalMilliseconds);

        public void Step(Duration time) => Interlocked.Add(ref _stepMillis, (long)time.TotalMilliseconds);
    }
}
