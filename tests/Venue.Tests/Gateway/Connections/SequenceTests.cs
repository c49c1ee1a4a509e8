using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

/// <summary>Exactly once, at each place where QuickFIX/n by itself would lose, repeat or jam.</summary>
internal sealed class SequenceTests
{
    private static string Duplicate => $"43=Y|122={WireClient.Now}";

    [Test]
    public void A_rejected_order_that_is_resent_after_a_restart_does_not_come_to_life()
    {
        using var venue = new TestVenue(onDisk: true);
        var acme = venue.LogOn("ACME");
        venue.Post("firms/ACME/kill", new { });
        acme.Send("D", Order("b")).ExpectOnly("150=8");
        venue.Post("firms/ACME/release", new { });
        acme.LogOut();

        venue.Restart();

        acme.Connect().LogOn().SendRaw(acme.Frame("D", $"{Duplicate}|{Order("b")}", seqNum: 2)).ExpectOnly();
        acme.Send("2", "7=2|16=2").ExpectOnly("34=2|43=Y|11=b|150=8");
    }

    [Test]
    public void A_resend_past_the_end_stops_at_the_last_message()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");

        acme.Send("D", Order("b"))
            .Send("2", "7=1|16=2000000000")
            .ExpectOnly("34=2|11=b", "35=4|34=1|36=2", "34=2|43=Y|11=b");
        acme.Send("2", "7=500|16=0").ExpectOnly();
    }

    [Test]
    public void Order_by_order_data_is_gap_filled_and_the_reports_among_it_are_resent()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.Send("V", "262=m|263=1|264=0|265=1|266=N|267=2|269=0|269=1|146=1|55=TEST").Expect("35=W|34=2");
        var first = acme.Send("D", Order("a")).Expect("34=3|150=0");
        acme.Expect($"35=X|34=4|279=0|278={first[37]}|271=1");
        var second = acme.Send("D", Order("b")).Expect("34=5|150=0");
        acme.Expect($"35=X|34=6|279=0|278={second[37]}|271=1");

        acme.Send("2", "7=2|16=0")
            .ExpectOnly("35=4|34=2|36=3", "34=3|11=a", "35=4|34=4|36=5", "34=5|11=b", "35=4|34=6|36=7");
    }

    [Test]
    public void A_reset_is_echoed_and_a_report_that_was_never_sent_follows_it_once()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.Send("D", Order("b")).Drain();
        acme.LogOut();
        venue.LogOn("OTHER").Sell("s", 1, "TEST", 50).Drain();

        acme.LogOnAfresh().ExpectOnly("34=2|97=Y|11=b|150=F");

        acme.LogOut().LogOnAfresh().ExpectOnly();
    }

    [Test]
    public void NextExpectedMsgSeqNum_brings_what_was_missed_after_the_Logon()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.Send("D", Order("b")).Expect("34=2");
        acme.LogOut();
        venue.LogOn("OTHER").Sell("s", 1, "TEST", 50).Drain();

        acme.Connect().SendLogon("789=4").ExpectOnly("35=A|34=5", "34=4|43=Y|150=F", "35=4|34=5|36=6");
        Assert.That(acme.LogOut().Connect().SendLogon("789=99").ExpectLogout(), Does.Contain("too high"));
    }

    [Test]
    public void A_Logon_with_too_low_a_number_is_told_the_right_one()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME").LogOut();
        acme.NextSeqNum = 1;

        Assert.That(
            acme.Connect().SendLogon().ExpectLogout(), Is.EqualTo("MsgSeqNum too low, expecting 3 but received 1"));
    }

    [Test]
    public void A_Logout_during_a_gap_skips_no_message()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.NextSeqNum = 3;

        acme.Send("5").Expect("35=2|7=2");
        acme.ExpectLogout();
        acme.Connect().LogOn().Expect("35=2|7=2");

        acme.SendRaw(acme.Frame("D", $"{Duplicate}|{Order("lost")}", seqNum: 2)).Expect("11=lost|150=0");
    }

    [Test]
    public void Messages_held_during_a_gap_are_bounded()
    {
        using var venue = new TestVenue(config: "limits.out_of_order_messages = 3");
        var acme = venue.LogOn("ACME");
        acme.NextSeqNum = 10;

        acme.Send("0").Expect("35=2|7=2");

        Assert.That(acme.Send("0").Send("0").Send("0").ExpectLogout(), Does.Contain("answer the ResendRequest"));
    }

    [Test]
    public void A_request_held_during_a_gap_keeps_its_groups()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.NextSeqNum = 3;
        acme.Send("V", "262=m|263=0|264=0|267=1|269=0|146=2|55=TEST|55=CT|200=202603").Expect("35=2|7=2");

        acme.SendRaw(acme.Frame("4", $"{Duplicate}|123=Y|36=3", seqNum: 2)).ExpectOnly("35=W|55=TEST", "35=W|55=CTH26");
    }

    [Test]
    public void Garbled_input_is_ignored_and_uses_no_number()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        var badCheckSum = acme.Frame("D", Order("a"), acme.NextSeqNum);
        badCheckSum[^2] ^= 1;

        acme.SendRaw(badCheckSum).SendRaw(acme.Frame("D", $"{Order("b")}|tag=x", acme.NextSeqNum))
            .Send("D", Order("c")).ExpectOnly("11=c|150=0");
    }

    [TestCase("", "|354=5|355=a|b=c")]
    [TestCase("627=2|628=HUB1|630=1|628=HUB2|630=2|", "")]
    public void Encoded_text_and_hops_do_not_upset_an_order(string header, string tail)
    {
        using var venue = new TestVenue();

        venue.LogOn("ACME").Send("D", $"{header}{Order("b")}{tail}").ExpectOnly("11=b|150=0");
    }

    [Test]
    public void Sequence_numbers_outlast_the_trading_day_and_the_week()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME").LogOut();

        venue.At("2026-01-22T11:00:00-05:00");

        acme.Connect().SendLogon().ExpectOnly("35=A|34=3");
    }

    private static string Order(string id) => $"11={id}|55=TEST|54=1|38=1|40=2|44=50|60={WireClient.Now}";
}
