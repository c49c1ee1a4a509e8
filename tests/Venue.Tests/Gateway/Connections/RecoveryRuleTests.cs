using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

/// <summary>The recovery rules of FIX's volume 2, where QuickFIX/n alone would do otherwise.</summary>
internal sealed class RecoveryRuleTests
{
    [Test]
    public void A_reset_forgets_what_waited_behind_a_gap()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.NextSeqNum = 4;
        acme.Buy("stale", 1, "TEST", 10).Expect("35=2|7=2");

        acme.NextSeqNum = 1;
        acme.LogOn("141=Y").Send("0").Send("0").Buy("fresh", 1, "TEST", 10).ExpectOnly("11=fresh|150=0");
        acme.NextSeqNum += 3;
        acme.Send("0").Expect("35=2|7=6");
    }

    [Test]
    public void A_resend_request_that_is_too_high_is_answered_once_and_then_the_gap_is_asked_for()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.NextSeqNum = 5;

        acme.Send("2", "7=1|16=0").Expect("35=4|34=1|36=2");
        acme.Expect("35=2|7=2|16=0");
        acme.SendRaw(acme.Frame("4", $"43=Y|122={WireClient.Now}|123=Y|36=5", seqNum: 2)).ExpectOnly();
    }

    [TestCase("2", "7=1|16=0")]
    [TestCase("4", "123=Y|36=1")]
    public void A_message_that_is_too_low_ends_the_session_unless_it_is_a_resend(string type, string fields)
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");

        acme.SendRaw(acme.Frame(type, $"43=Y|122={WireClient.Now}|{fields}", seqNum: 1)).ExpectOnly();
        var logout = acme.SendRaw(acme.Frame(type, fields, seqNum: 1)).Expect("35=5");
        Assert.That(
            (logout[58], acme.Next()), Is.EqualTo(("MsgSeqNum too low, expecting 3 but received 1", (object?)null)));
    }

    [Test]
    public void A_logout_that_is_too_high_waits_for_the_gap()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        var order = $"43=Y|122={WireClient.Now}|11=lost|55=TEST|54=1|38=1|40=2|44=10|60={WireClient.Now}";

        acme.SendRaw([.. acme.Frame("5", "", seqNum: 3), .. acme.Frame("D", order, seqNum: 2)]).Expect("35=2|7=2");
        acme.Expect("11=lost|150=0");
        acme.Expect("35=5");
        acme.NextSeqNum = 4;
        acme.Connect().LogOn().ExpectOnly();
    }

    [Test]
    public void A_logout_that_is_too_high_is_confirmed_even_if_the_gap_stays_open()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.NextSeqNum = 3;

        acme.Send("5").Expect("35=2|7=2");
        acme.Expect("35=5");
        acme.Connect().LogOn().Expect("35=2|7=2");
    }

    [Test]
    public void A_gap_fill_to_its_own_number_is_rejected()
    {
        using var venue = new TestVenue();

        venue.LogOn("ACME").Send("4", "123=Y|36=2").Expect("35=3|45=2|371=36|373=5");
    }

    [Test]
    public void A_message_without_a_number_ends_the_session()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        var frame = new System.Buffers.ArrayBufferWriter<byte>();
        var fields = new FixWriter().Add(35, "0").Add(49, "ACME").Add(56, "VENUE").Add(52, WireClient.Now);
        FixWriter.Frame(frame, "FIX.4.4", [], fields.Written);

        Assert.That(
            acme.SendRaw(frame.WrittenSpan.ToArray()).Expect("35=5")[58], Does.Contain("MsgSeqNum(34) is missing"));
    }

    [Test]
    public void Every_data_field_is_read_by_its_length()
    {
        var unread =
            from field in typeof(QuickFix.Fields.Tags).GetFields()
            let data = typeof(QuickFix.Fields.Tags).GetField(
                System.Text.RegularExpressions.Regex.Replace(field.Name, "(Len|Length)$", ""))
            where data is not null && data != field
            where FixFields.DataTagAfter((int)field.GetValue(null)) != (int)data.GetValue(null)
            select field.Name;
        using var venue = new TestVenue();

        Assert.That(unread, Is.Empty);
        venue.LogOn("ACME", FixVersion.Fix50Sp2).Buy("a", 1, "TEST", 10, "1184=9|1185=<a>|b</a>").ExpectOnly("150=0");
    }
}
