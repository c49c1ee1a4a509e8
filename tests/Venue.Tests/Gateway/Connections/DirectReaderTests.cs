using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Venue.Engine.Tests.Support;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Connections;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

internal sealed class DirectReaderTests
{
    private const int Conversations = 120;

    [TestCase("FIX.4.4", false)]
    [TestCase("FIX.4.4", true)]
    [TestCase("FIX.4.2", true)]
    [TestCase("FIXT.1.1", false)]
    public void Valid_odd_and_corrupted_messages_get_the_same_answers_from_both_readers(
        string beginString, bool isStrict)
    {
        var config = $"session_defaults.strict = {(isStrict ? "true" : "false")}";
        using var usual = new TestVenue(config: config, with: settings =>
            settings with { Gateway = settings.Gateway with { IsLowLatency = false } });
        using var direct = new TestVenue(config: $"low_latency = true\n{config}");

        var seeds = SeedsAttribute.Choose(usual: Conversations).ToList();
        foreach (var seed in seeds)
        {
            byte[] sent = [.. new OddClient(seed, beginString).Conversation().SelectMany(message => message)];
            Assert.That(
                Answers(direct, sent), Is.EqualTo(Answers(usual, sent)).NoClip, $"Seed {seed}: {FixText.Masked(sent)}");
        }

        Assert.That(direct.Host.Gateway.DirectReads.Count, Is.GreaterThan(2 * seeds.Count));
        Assert.That(usual.Host.Gateway.DirectReads.Count, Is.Zero);
    }

    [Test]
    public void What_is_called_well_framed_passes_the_checks_that_quickfix_is_spared()
    {
        var rules = FixDictionaries.For(FixVersion.Fix44);
        var spared = Enumerable.Range(1, 1000).SelectMany(seed => new OddClient(seed, "FIX.4.4").Conversation())
            .Where(frame =>
                FixFramer.Next(frame, int.MaxValue, out var length) == Framing.Message && length == frame.Length)
            .Select(frame => InboundMessage.From(frame)).Where(message => message.IsWellFramed).ToList();

        Assert.That(spared, Is.Not.Empty);
        Assert.That(
            spared.Where(message => Parses(message, validates: false) != Parses(message, validates: true)), Is.Empty);

        bool Parses(InboundMessage message, bool validates)
        {
            try
            {
                return new QuickFix.Message(message.Text, rules, rules, validates) is not null;
            }
            catch (Exception error)
                when (error is QuickFix.QuickFIXException or QuickFix.MessageParseError or FormatException)
            {
                return false;
            }
        }
    }

    [Test]
    public void An_order_that_is_read_directly_counts_as_a_sign_of_life()
    {
        using var venue = new TestVenue(config: "low_latency = true");
        var acme = venue.LogOn("ACME", fields: "108=3").Buy("a", 1, "TEST", 50);
        AwaitTestRequest();

        acme.Buy("b", 1, "TEST", 50);

        AwaitTestRequest();
        Assert.That(venue.Host.Gateway.DirectReads.Count, Is.EqualTo(1));

        void AwaitTestRequest()
        {
            while ((acme.Next() ?? throw new AssertionException("The venue took the client for dead.")).Type != "1")
            {
            }
        }
    }

    /// <summary>All that the venue says until it closes, without what follows the wall clock.</summary>
    private static string Answers(TestVenue venue, byte[] sent)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveTimeout = 60_000 };
        socket.Connect(IPAddress.Loopback, venue.Host.FixPort);
        using var answers = new StreamReader(new NetworkStream(socket), Encoding.Latin1);
        socket.Send(sent);
        socket.Shutdown(SocketShutdown.Send);
        return Regex.Replace(answers.ReadToEnd().Replace('\u0001', '|'), @"\|(52|122|10)=[^|]*", "");
    }
}
