using Venue.Injector.Flows;
using Venue.Injector.Plans;
using Venue.Injector.Reports;
using Venue.Tests.Support;

namespace Venue.Tests.Injector;

internal sealed class RejectedLoadTests
{
    [Test]
    public void A_ramp_whose_cancels_are_all_rejected_says_so_first_and_fails()
    {
        using var acceptor = new MockAcceptor(message => message.Type == "F" ? [$"35=9|11={message[11]}|"] : null);
        var result = (Load.On(acceptor.Settings) with
        {
            Rate = 2000,
            RampStep = TimeSpan.FromMilliseconds(10),
            RampBound = TimeSpan.FromMinutes(2),
        }).Run();

        Assert.That(
            Figures.Summary(result).First(),
            Does.Match(@"^WARNING +The acceptor rejected (\d+) of \1 cancels.*--mix new=50,cancel=0,replace=10\.$"));
        Assert.That(result.Missed.Single(), Does.Contain("rests on rejects"));
    }

    [Test]
    public void An_order_that_has_filled_is_not_changed()
    {
        // The answer to the TestRequest shows that the injector has read the fills before it.
        using var done = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        List<string> filled = [];
        List<string> changedLater = null;
        using var acceptor = new MockAcceptor(message =>
        {
            if (message.Type == "D" && filled.Count < 50)
            {
                filled.Add(message[11]);
                string[] request = filled.Count == 50 ? ["35=1|112=read?|"] : [];
                return [$"35=8|11={message[11]}|150=F|39=2|", .. request];
            }

            changedLater ??= message[112] is null ? null : [];
            if (message[41] is { } original)
                changedLater?.Add(original);
            if (changedLater?.Count == 200)
                done.Cancel();
            return null;
        });
        (Load.On(acceptor.Settings) with { Rate = 2000, Orders = 100_000 }).Run(done.Token);

        Assert.That(changedLater, Has.Count.AtLeast(200));
        Assert.That(changedLater.Take(200).Intersect(filled), Is.Empty);
    }

    [Test]
    public void Orders_rest_within_the_depth()
    {
        var flow = new SeededFlow(new LoadPlan(null) { Price = 0, Depth = 2 });

        Assert.That(
            Enumerable.Range(0, 500).Select(_ => flow.Next().Price).Distinct(),
            Is.EquivalentTo([-0.02m, -0.01m, 0m, 0.01m, 0.02m]));
    }
}
