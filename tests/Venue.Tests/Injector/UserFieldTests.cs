using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Injector;

internal sealed class UserFieldTests
{
    private const string Head = "8=FIX.4.4;9=0;35=D;49=A;52=20200106-10:00:00;";

    private const string Profile = """
        values = "accounts.csv"
        [order]
        Account = "{account}"
        Text = "{sender} {counter}"
        NoPartyIDs = [{ PartyID = "{trader}", PartyRole = 11 }, { PartyID = "DESK", PartyRole = 76 }]
        [cancel]
        Account = "{account}"
        [symbol."EUR/USD"]
        price = 1.08
        tick = 0.0001
        quantity = 1000
        fields = { Currency = "EUR" }
        [[session]]
        sender = "ONE"
        password = "secret"
        [[session]]
        sender = "TWO"
        target = "OTHER"
        fields = { SenderSubID = "S2" }
        """;

    [Test]
    public void A_field_lands_in_the_header_or_the_body_in_place_of_the_injectors_own()
    {
        using var acceptor = new MockAcceptor();

        Inject(
            acceptor, "--field", "account=A1", "--field", "50=DESK", "--field", "59=1", "--field", "21=",
            "--logon-field", "108=7");

        var tags = acceptor.Requests[0].Fields.ConvertAll(field => field.Tag);
        Assert.That(acceptor.Received.First().Fields.Where(field => field.Tag == 108), Is.EqualTo([(108, "7")]));
        Assert.That(tags, Is.EqualTo([8, 9, 35, 34, 49, 56, 52, 50, 11, 55, 54, 60, 38, 40, 44, 1, 59, 10]));
        Assert.That(acceptor.Requests.Where(sent => sent.Type == "F").Select(sent => (sent[1], sent[59])).Distinct(),
            Is.EqualTo([("A1", (string)null)]));
    }

    [Test]
    public void A_profile_gives_groups_rows_prices_and_sessions_and_the_log_masks_passwords()
    {
        using var acceptor = new MockAcceptor();
        using var folder = new ScratchFolder();
        folder.Write("accounts.csv", "\uFEFFAccount;Trader\r\nA1;ann\r\nA2;bo\r\nA3;cy\r\n");

        Inject(acceptor, "--profile", folder.Write("profile.toml", Profile), "--log", folder["fix.log"]);

        var orders = acceptor.Requests.Where(sent => sent.Type != "F").ToDictionary(sent => sent[11]);
        var first = acceptor.Requests.First(sent => sent[49] == "TWO");
        Assert.That($"{first}", Does.Contain("56=OTHER|").And.Contain("50=S2|").And.Contain("55=EUR/USD|")
            .And.Contain("15=EUR|1=A1|58=TWO 1|453=2|448=ann|452=11|448=DESK|452=76|"));
        Assert.That(
            orders.Values.Select(sent => (decimal.Parse(sent[38]) % 1000, Math.Round(decimal.Parse(sent[44]), 2)))
                .Distinct(),
            Is.EqualTo([(0m, 1.08m)]));
        Assert.That(orders.Values.Select(sent => sent[1]).Distinct(), Is.EquivalentTo(["A1", "A2", "A3"]));
        Assert.That(
            acceptor.Requests.Where(sent => sent.Type != "D").Select(sent => sent[1] == orders[sent[41]][1]).Distinct(),
            Is.EqualTo([true]));
        Assert.That(
            File.ReadAllText(folder["fix.log"]),
            Does.Contain("554=***").And.Contain(" ONE in  8=").And.Not.Contain("secret"));
    }

    [Test]
    public void A_run_that_is_all_rejects_fails_with_the_tag_and_a_sample()
    {
        using var acceptor = new MockAcceptor(sent =>
            sent.Type is "D" or "F" or "G" ? [$"35=3|45={sent[34]}|371=1|58=Missing|"] : null);

        var (exitCode, result) = Inject(acceptor);

        Assert.That(
            (exitCode, (string)result["missed"][0]),
            Is.EqualTo((2, "All 60 answers were rejects, the first: Missing [Account(1)]")));
        Assert.That((string)result["first_reject"], Does.Contain("|371=1|"));
    }

    [Test]
    public void A_replay_moves_expiries_and_can_keep_tags_and_months()
    {
        using var acceptor = new MockAcceptor();
        using var folder = new ScratchFolder();
        var log = folder.Write("old.log", $"""
            {Head}50=DESK;11=x;55=CT;200=202003;54=1;38=5;40=2;44=2;59=6;432=20200116;5001=a;10=000;
            {Head}11=y;55=CT;200=202005;54=1;38=5;40=2;44=2;59=6;126=20200106-20:00:00;10=000;
            """);

        var merged = Inject(acceptor, "--replay", log).Result;
        Inject(acceptor, "--replay", log, "--keep-tags", "--keep-instruments", "--map", "CT 202005=CTK20");

        var (kept, mapped) = (acceptor.Requests[2], acceptor.Requests[3]);
        Assert.That(
            merged["notes"].AsArray().Select(note => (string)note),
            Has.One.StartsWith("CT 202003 and CT 202005 were both"));
        Assert.That((kept[50], kept[55], kept[200], kept[5001], mapped[55], mapped[200]),
            Is.EqualTo(("DESK", "CT", "202003", "a", "CTK20", (string)null)));
        Assert.That(kept[432], Is.EqualTo($"{Time(kept[52]).AddDays(10):yyyyMMdd}"));
        Assert.That(Time(mapped[126]), Is.EqualTo(Time(mapped[52]).AddHours(10)));

        static DateTime Time(string text) => DateTime.ParseExact(text, "yyyyMMdd-HH:mm:ss.fff", null);
    }

    [TestCase("inject --field Acount=1", "did you mean Account?")]
    [TestCase("inject --field 34=1", "is written by the tool itself")]
    [TestCase("script --config x", "'--config' is not a flag here")]
    public void A_mistaken_flag_says_what_to_change(string words, string advice) =>
        Assert.That(CommandLine.Run(words.Split(' ')).Errors, Does.Contain(advice));

    private static (int ExitCode, JsonNode Result) Inject(MockAcceptor acceptor, params string[] flags)
    {
        var run = CommandLine.Run(
            ["inject", "--json", "--port", $"{acceptor.Settings.Port}", "--orders", "60", "--timeout", "2m", .. flags]);
        Assert.That(run.Output, Is.Not.Empty, run.Errors);
        return (run.ExitCode, JsonNode.Parse(run.Output));
    }
}
