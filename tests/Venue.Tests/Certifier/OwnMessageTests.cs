using Venue.Certifier.Scenarios;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier;

internal sealed class OwnMessageTests
{
    private const string Scenarios = """
        [[scenario]]
        id = "ping"
        title = "A venue's own message"
        rule = [{ on = "U7", steps = ["send U8 9001={9001}", "wait 1h", "send News Headline=stale"] }]
        step = [{ do = "send", message = "News Headline=one" }, { say = "Ping.", expect = "U7 9001=x" }]

        [[scenario]]
        id = "next"
        title = "The next scenario"
        rule = [{ on = "News", steps = ["ignore"] }]
        step = [{ do = "send", message = "News Headline=two" }, { say = "Answer.", expect = "News Headline=done" }]
        """;

    [Test]
    public async Task A_scenario_sends_and_answers_any_message_and_its_steps_end_with_it()
    {
        await using var test = new TestCertification();
        var run = test.Certification.RunAsync(ScenarioReader.Read("own.toml", Scenarios), CancellationToken.None);
        using var client = new WireClient(() => test.Certification.Address.Port, "ACME") { Validates = false };
        client.Connect().LogOn();

        Assert.That(NextHeadline(), Is.EqualTo("one"));
        client.Send("U7", "9001=x").Expect("35=U8|9001=x");
        Assert.That(NextHeadline(), Is.EqualTo("two"));
        client.Send("B", "148=done");
        _ = Task.Run(() =>
        {
            while (client.Next() is { } message)
                Answer(message);
        });

        Assert.That((await run).IsPass, test.Progress);

        string NextHeadline()
        {
            var message = client.Next();

            // Each scenario is announced in a News, which has lines.
            for (; message.Type != "B" || message[33] is not null; message = client.Next())
                Answer(message);
            return message[148];
        }

        void Answer(FixMessage message)
        {
            if (message.Type == "1")
                client.Send("0", $"112={message[112]}");
        }
    }
}
