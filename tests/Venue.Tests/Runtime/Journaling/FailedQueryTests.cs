using System.Net;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Trades;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Journaling;

internal sealed class FailedQueryTests
{
    [Test]
    public async Task An_overflow_in_the_positions_fails_that_request_alone()
    {
        using var venue = new TestVenue(onDisk: true);
        var acme = venue.LogOn("ACME");
        venue.Post("prices", new { symbol = "TEST", kind = "settlement", price = 1 });
        await venue.Host.Sequencer.CallAsync(core =>
            core.Exchange.Markets.Future("TEST").Positions.ByAccount[new(core.Exchange.Members.Known("ACME"), "")] =
                new Position { Quantity = 1, PricedQuantity = 1, Cost = new(Int128.MaxValue) });

        using var answer = await venue.Http.GetAsync(venue.Url("/api/v1/positions"));
        acme.Send("AN", $"710=p|724=0|1=*|581=1|715=20260114|60={WireClient.Now}").ExpectOnly("35=j|379=p|380=0");

        Assert.That(answer.StatusCode, Is.EqualTo(HttpStatusCode.InternalServerError));
        acme.Buy("b", 1, "TEST", 50).ExpectOnly("150=0");
        venue.Stop();
        Assert.That(
            venue.ReadLog(), Does.Contain("An HTTP request failed").And.Contain("A request of type AN from ACME"));
    }

    [Test]
    public async Task A_command_whose_answer_fails_is_kept_and_says_so()
    {
        using var venue = new TestVenue();
        var ring = venue.Host.Sequencer;

        var failure = Assert.ThrowsAsync<QueryFailedException>(
            () => ring.ExecuteAsync<int>(new AdmitTrader("NEW", "NEW"), _ => throw new OverflowException()));

        Assert.That(failure.Message, Does.StartWith("The command was carried out"));
        Assert.That(await ring.QueryAsync(exchange => exchange.Members.FindTrader("NEW")), Is.Not.Null);
    }

    [Test]
    public async Task A_failure_half_way_through_a_command_stops_the_venue()
    {
        using var venue = new TestVenue();

        Assert.ThrowsAsync<VenueStoppedException>(() =>
            venue.Host.Sequencer.ExecuteAsync(new Overflowing(), _ => true));

        Assert.That(await venue.Host.Sequencer.Failure, Is.TypeOf<CommandFailedException>());
    }

    private sealed record Overflowing : OperatorCommand
    {
        public override void ApplyTo(Exchange exchange) => throw new OverflowException();
    }
}
