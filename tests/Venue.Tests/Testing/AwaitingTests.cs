using Venue.Testing;

namespace Venue.Tests.Testing;

internal sealed class AwaitingTests : PackagedVenueTest
{
    [Test]
    public async Task Each_call_takes_the_oldest_message_that_fits_and_is_not_taken()
    {
        var venue = await StartAsync();
        var early = venue.ReceivedAsync("35=D");
        LogOn(venue).Buy("1", 1, "TEST", "50.00").Buy("01", 1, "TEST", 51).Buy("c", 1, "TEST", "50.00").Drain();

        Assert.That((await early)["ClOrdID"], Is.EqualTo("1"));
        Assert.That((await venue.ReceivedAsync("MsgType=NewOrderSingle|OrdType=limit|Price=50"))[11], Is.EqualTo("c"));
        Assert.That(await FailureOf(venue, "11=1"), Does.Contain("an earlier call took it"));
        Assert.That((await venue.SentAsync("11=01|OrderID=*")).Session, Is.EqualTo("ACME"));
        Assert.That(venue.Received.Select(message => message[35]), Is.EqualTo(["A", "D", "D", "D", "1"]));
    }

    [Test]
    public async Task A_failure_shows_the_nearest_message_and_all_that_passed()
    {
        var venue = await StartAsync();
        Connect(venue).LogOn("554=hunter2").Buy("a", 7, "TEST", 50).Drain();

        var text = await FailureOf(venue, "35=D|OrderQty=8|Account=X");

        Assert.That(text, Does.StartWith("The venue received no message with 35=D|38=8|1=X within 0 s."));
        Assert.That(text, Does.Contain("OrderQty(38) is 7, not 8; Account(1) is missing"));
        Assert.That(text, Does.Match(@"(?s)received 8=\S+35=A.*sent +8=\S+35=A.*received 8=\S+35=D.*sent +8=\S+35=8"));
        Assert.That(text, Does.Not.Contain("hunter2"));
    }

    [Test]
    public async Task A_failure_shows_why_a_logon_was_refused()
    {
        var venue = await StartAsync("[[session]]\ncomp_id = \"LISTED\"");
        var stranger = Connect(venue, "STRANGER").SendLogon();
        while (stranger.Next() is not null)
        {
            // The warning is written before the connection closes.
        }

        Assert.That(await FailureOf(venue, "35=A"), Does.Match("(?s)No client has logged on.*warnings.*STRANGER"));
    }

    [Test]
    public async Task Disposal_ends_a_wait()
    {
        var venue = await StartAsync();
        var waiting = venue.ReceivedAsync("35=D", Timeout.InfiniteTimeSpan);

        await venue.DisposeAsync();

        Assert.That(() => waiting, Throws.TypeOf<TestVenueException>().With.Message.Contain("before it stopped"));
    }

    [TestCase("Symbl=A", "did you mean Symbol")]
    [TestCase("Symbol=A|35", "'35' is not a field")]
    public async Task A_mistake_in_the_fields_is_named(string fields, string advice) =>
        Assert.That(await FailureOf(await StartAsync(), fields), Does.Contain(advice));

    private static async Task<string> FailureOf(TestVenue venue, string fields)
    {
        try
        {
            throw new AssertionException($"It found {await venue.ReceivedAsync(fields, TimeSpan.Zero)}");
        }
        catch (TestVenueException failure)
        {
            return failure.Message;
        }
    }
}
