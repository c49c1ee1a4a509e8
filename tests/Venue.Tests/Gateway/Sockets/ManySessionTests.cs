using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Sockets;

internal sealed class ManySessionTests
{
    [Test]
    public void Hundreds_of_sessions_trade_with_epoll_and_without([Values] bool prefersEpoll)
    {
        using var venue = new TestVenue(with: settings => settings.InMemory() with
        {
            Gateway = settings.Gateway with { UsesEpoll = prefersEpoll && OperatingSystem.IsLinux() },
        });
        var clients = Enumerable.Range(0, 200).Select(number => venue.LogOn($"C{number}")).ToList();

        clients.ForEach(client => client.Buy("bid", 1, "TEST", 100));
        clients.ForEach(client => client.Expect("11=bid|150=0"));
        venue.LogOn("SELLER").Sell("all", clients.Count, "TEST", 100);

        clients.ForEach(client => client.Expect("11=bid|39=2"));
    }

    [Test]
    public void Slow_clients_share_one_budget_and_a_client_that_keeps_up_is_spared()
    {
        var budget = new OutboundBudget(mostBytes: 1 << 20);
        var writers = Enumerable.Range(0, 3)
            .Select(_ => new SocketWriter(new Envelope("FIX.4.4", []), new Limits(), budget))
            .ToList();

        Stage(writers[0], kibibytes: 700);
        Stage(writers[1], kibibytes: 700);
        Stage(writers[2], kibibytes: 10);

        Assert.That(writers.Select(writer => writer.Trouble is not null), Is.EqualTo([false, true, false]));
        writers[1].Abandon();
        Assert.That(writers[0].IsBehind(share: 1), Is.False);

        static void Stage(SocketWriter writer, int kibibytes)
        {
            for (var number = 1; number <= kibibytes; number++)
                writer.Stage(number, "8", number, now: 0, new byte[1 << 10]);
            writer.Release();
        }
    }
}
