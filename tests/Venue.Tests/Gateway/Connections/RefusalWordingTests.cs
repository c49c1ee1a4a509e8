using System.Buffers;
using System.Text;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

internal sealed class RefusalWordingTests
{
    [TestCase("98=0|108=30|141=Y|554=", "Give Password(554) a value")]
    [TestCase("98=0|108=30|141=Y|553=", "Give Username(553) a value")]
    [TestCase("108=30|141=Y", "Add EncryptMethod(98).")]
    [TestCase("98=x|108=30", "Write EncryptMethod(98) as a whole number.")]
    [TestCase("98=0|108=30|141=maybe", "Write ResetSeqNumFlag(141) as Y or N.")]
    public void A_malformed_Logon_is_told_the_cause_and_uses_up_no_number(string fields, string advice)
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME").LogOut();

        Assert.That(venue.Connect("ACME").Send("A", fields).ExpectLogout(), Does.Contain(advice));

        acme.Connect().SendLogon().ExpectOnly("35=A|34=3");
    }

    [TestCase("FIX.4.0")]
    [TestCase("FIX.4.1")]
    public void An_older_version_gets_a_Logout_in_that_version(string beginString)
    {
        using var venue = new TestVenue();
        var logon = new ArrayBufferWriter<byte>();
        var body = $"35=A|34=1|49=ACME|56=VENUE|52={WireClient.Now}|98=0|108=30|".Replace('|', '\u0001');
        FixWriter.Frame(logon, beginString, [], Encoding.Latin1.GetBytes(body));

        using var answer = new StreamReader(venue.Connect("ACME").SendRaw(logon.WrittenSpan.ToArray()).Stream);

        Assert.That(
            answer.ReadToEnd(), Does.StartWith($"8={beginString}").And.Contain("58=BeginString(8) must be FIX.4.2"));
    }

    [TestCase(false, "Required tag missing. Add TestReqID(112).")]
    [TestCase(true, "Required tag missing")]
    public void A_Reject_says_what_to_change_unless_the_session_is_strict(bool strict, string text)
    {
        using var venue = new TestVenue(
            config: $$"""session = [{ comp_id = "ACME", strict = {{(strict ? "true" : "false")}} }]""");

        venue.LogOn("ACME", FixVersion.Fix44).Send("1").ExpectOnly($"35=3|371=112|58={text}");
    }

    [Test]
    public async Task The_answer_to_the_venues_Logout_is_counted_and_no_order_is_taken_meanwhile()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        var disconnecting = Task.Run(() => venue.Post("sessions/ACME/disconnect", new { }));
        acme.Expect("35=5");

        acme.Buy("late", 1, "TEST", 50).Send("5").Expect("35=j|379=late");
        await disconnecting;

        acme.Connect().LogOn().ExpectOnly();
    }

    [Test]
    public void A_client_without_heartbeats_that_never_answers_the_Logout_is_cut_off()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME", fields: "108=0");

        venue.Post("sessions/ACME/disconnect", new { });

        acme.Expect("35=5");
        Assert.That(acme.Next(), Is.Null);
    }
}
