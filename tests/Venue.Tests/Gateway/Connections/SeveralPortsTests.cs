using System.Net;
using System.Net.Sockets;
using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Hosting.Configuration;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

internal sealed class SeveralPortsTests
{
    [Test]
    public async Task Clients_on_two_ports_trade_with_each_other_and_a_reset_keeps_both_ports()
    {
        using var venue = new TestVenue(with: settings => settings with { FixPorts = [0, 0], IsSimulator = true });
        var ports = venue.Host.FixPorts;
        await venue.Host.ResetAsync();
        using var seller = new WireClient(() => ports[1], "BRAVO", FixVersion.Fix44).Connect().LogOn();

        venue.LogOn("ACME").Buy("a", 1, "TEST", 100).Expect("150=0");
        seller.Sell("b", 1, "TEST", 100).Expect("150=0");

        seller.Expect("150=F|39=2");
        Assert.That(venue.Get("connection")["ports"].AsArray().Select(port => (int)port), Is.EqualTo(ports).And.Unique);
    }

    [Test]
    public void A_second_port_that_is_taken_is_named()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var port = ((IPEndPoint)taken.LocalEndpoint).Port;

        Assert.That(
            () => new TestVenue(with: settings => settings with { FixPorts = [0, port] }),
            Throws.TypeOf<RefusedException>().With.Message.StartsWith($"Port {port} is already in use"));
    }

    [TestCase("5201", new[] { 5201 })]
    [TestCase("[5201, 5202, 5201]", new[] { 5201, 5202 })]
    [TestCase("[0, 0]", new[] { 0, 0 })]
    public void The_key_takes_a_port_or_a_list(string value, int[] ports) =>
        Assert.That(ConfigFile.Parse("venue.toml", $"fix_port = {value}").FixPorts, Is.EqualTo(ports));

    [Test]
    public void The_flag_may_be_repeated_or_hold_a_list()
    {
        Assert.That(Options.Ports(["5201,5202", "0"], "--fix-port"), Is.EqualTo([5201, 5202, 0]));
        Assert.That(() => Options.Ports(["5201,"], "--fix-port"), Throws.TypeOf<RefusedException>());
    }
}
