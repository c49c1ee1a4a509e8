using System.Text;
using Venue.FixSpec;
using Venue.Gateway.Logging;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class RecentMessageTests
{
    [Test]
    public void Both_directions_are_decoded_and_a_reject_gives_its_reason()
    {
        using var venue = new TestVenue();
        venue.LogOn("ACME").Buy("b", 1, "NOSUCH", 5).Expect("150=8");

        var messages = venue.Get("sessions/ACME/messages").AsArray();

        Assert.That(messages.Select(message => $"{message["direction"]} {message["type"]}"),
            Is.EqualTo(["in Logon", "out Logon", "in NewOrderSingle", "out ExecutionReport"]));
        Assert.That((string)messages[2]["summary"], Is.EqualTo("buy 1 NOSUCH @ 5 ClOrdID=b"));
        Assert.That((string)messages[3]["reason"], Does.StartWith("unknown symbol: "));
        Assert.That(venue.Get("sessions/ACME/messages?after=3").AsArray(), Has.Count.EqualTo(1));
    }

    [TestCase(FixVersion.Fix44, "554=not-the-secret")]
    [TestCase(FixVersion.Fix42, "95=14|96=not-the-secret")]
    public void A_refused_logon_is_shown_with_its_password_masked(FixVersion version, string password)
    {
        using var venue = new TestVenue(
            config: $"[[session]]\ncomp_id = \"ACME\"\nversion = \"{version.Name()}\"\npassword = \"right\"");
        venue.Connect("ACME", version).SendLogon(password).Expect("35=5");

        var messages = venue.Get("sessions/ACME/messages");

        Assert.That(messages.ToJsonString(), Does.Contain("***").And.Not.Contain("secret"));
        Assert.That((string)messages[1]["reason"], Is.Not.Empty);
    }

    [Test]
    public void A_flood_of_market_data_allocates_nothing_and_does_not_push_out_a_reject()
    {
        var recent = new RecentMessages();
        var (reject, update) = (Framed("3"), Framed("X"));
        recent.Outbound(reject);
        Flood();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Flood();

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Assert.That(recent.After(0).Select(message => message.Bytes),
            Is.EqualTo([reject, .. Enumerable.Repeat(update, RecentMessages.KeptChatter)]));

        void Flood()
        {
            for (var i = 0; i < 1000; i++)
                recent.Outbound(update);
        }

        static byte[] Framed(string type) =>
            Encoding.ASCII.GetBytes($"8=FIX.4.4|9=5|35={type}|10=000|".Replace('|', '\u0001'));
    }
}
