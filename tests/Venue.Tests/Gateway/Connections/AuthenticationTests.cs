using Venue.FixSpec;
using Venue.Gateway.Connections;
using Venue.Gateway.Sessions;
using Venue.Hosting.Journals;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

internal sealed class AuthenticationTests
{
    private const string Secret = "correct-horse";
    private const string Acme = $"[[session]]\ncomp_id = \"ACME\"\npassword = \"{Secret}\"\n";

    [Test]
    public void A_wrong_password_a_missing_one_and_an_unknown_sender_get_the_same_answer()
    {
        using var venue = new TestVenue(config: Acme);
        WireClient[] strangers =
        [
            venue.Connect("ACME").SendLogon("554=guess"), venue.Connect("ACME").SendLogon(),
            venue.Connect("NOBODY").SendLogon($"554={Secret}"),
            venue.Connect("ACME", FixVersion.Fix50Sp2).SendLogon($"554={Secret}"),
        ];

        Assert.That(
            strangers.Select(stranger => stranger.Expect("35=5|34=1")[58]),
            Is.All.EqualTo("Logon refused: check SenderCompID, FIX version and password."));
        Assert.That(strangers.Select(stranger => stranger.Next()), Is.All.Null);
    }

    [Test]
    public void A_stranger_who_asks_for_a_reset_does_not_touch_the_session()
    {
        using var venue = new TestVenue(config: Acme + "cancel_on_disconnect = true");
        var acme = venue.LogOn("ACME", fields: $"554={Secret}");
        acme.Buy("a", 1, "TEST", 1).Expect("34=2|150=0");

        venue.Connect("ACME").SendLogon("141=Y|554=guess").Buy("b", 1, "TEST", 1).Expect("35=5");

        acme.Sell("c", 1, "TEST", 1).ExpectOnly("34=3|11=c|150=0", "11=c|150=F", "11=a|150=F");
    }

    [Test]
    public async Task A_hash_is_salted_and_matches_only_its_password()
    {
        var hash = Credential.Of(Secret).Encoded;

        Assert.That(hash, Does.StartWith("pbkdf2-sha256:210000:").And.Not.EqualTo(Credential.Of(Secret).Encoded));
        var stored = Credential.Parse(hash);
        foreach (var attempt in (string[])["guess", Secret, "", Secret + "x", Secret])
            Assert.That(await stored.MatchesAsync(attempt, CancellationToken.None), Is.EqualTo(attempt == Secret));
    }

    [Test]
    public void Each_guess_waits_longer_until_guesses_are_turned_away_and_nobody_else_is_slowed()
    {
        var throttle = new GuessThrottle(new StoppedTime());

        Assert.That(Enumerable.Range(0, 7).Select(_ => Wait("here", "ACME")),
            Is.EqualTo(new int?[] { 0, 250, 750, 1750, 3750, null, null }));
        Assert.That((Wait("there", "ACME"), Wait("here", "BRAVO")), Is.EqualTo((0, 0)));

        for (var name = 0; name < 25_000; name++)
            Wait("here", $"{name}");
        Assert.That(Wait("here", "ACME"), Is.Null);

        throttle.Forgive("here", "ACME");
        Assert.That(Wait("here", "ACME"), Is.Zero);

        int? Wait(string address, string compId) =>
            (int?)throttle.TakeTurn(address, compId, TimeSpan.FromSeconds(5))?.TotalMilliseconds;
    }

    [Test]
    public void Guessing_on_many_connections_at_once_is_turned_away()
    {
        using var venue = new TestVenue(config: Acme);
        var guessers = Enumerable.Range(0, 30).Select(_ => venue.Connect("ACME")).ToList();

        guessers.ForEach(guesser => guesser.SendLogon("554=guess"));

        Assert.That(
            guessers.ConvertAll(guesser => guesser.Expect("35=5")[58]), Has.Some.StartWith("Too many failed Logons"));
    }

    [Test]
    public void No_secret_reaches_a_log_the_journal_or_an_API_answer()
    {
        using var venue = new TestVenue(config: Acme + "[log]\nlevel = \"debug\"\nfix_messages = true", onDisk: true);
        var seen = venue.Post("sessions", new { compId = "OLD", version = "FIX.4.2", password = Secret })
            .ToJsonString();
        venue.LogOn("OLD", FixVersion.Fix42, $"95={Secret.Length}|96={Secret}");
        venue.Connect("ACME").SendLogon($"554={Secret}-mistyped").Expect("35=5");
        var acme = venue.LogOn("ACME", fields: $"554={Secret}");
        acme.Send("BE", $"923=u|924=3|553=me|554={Secret}|925={Secret}-new").Expect("35=j");
        acme.Send("3", $"45=1|554={Secret}").Drain();
        acme.SendRaw(acme.Frame("0", $"554={Secret}|not a field", acme.NextSeqNum)).Drain();
        seen += venue.Get("sessions").ToJsonString();
        venue.Stop();

        using var journal = new JournalInspector(venue.Settings.DataFolder);
        seen += string.Concat(journal.Dump(from: 0));
        var files = Directory.GetFiles(venue.Settings.DataFolder, "*", SearchOption.AllDirectories);
        var stored = string.Concat(files.Select(File.ReadAllText));
        Assert.That(seen, Does.Contain("OLD (FIX.4.2)").And.Not.Contain("pbkdf2"));
        Assert.That(stored, Does.Contain("35=BE").And.Contain("wrong password"));
        Assert.That(seen + stored, Does.Not.Contain(Secret).And.Not.Contain(TestVenue.Token));
    }

    private sealed class StoppedTime : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch;
    }
}
