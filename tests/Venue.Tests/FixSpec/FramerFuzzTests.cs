using Venue.Engine.Tests.Support;
using Venue.FixSpec.Wire;
using Venue.Gateway.Connections;
using Venue.Gateway.Sessions;
using Venue.Tests.Support;

namespace Venue.Tests.FixSpec;

internal sealed class FramerFuzzTests
{
    private const int MostBytes = 512;

    [Test]
    public void Noise_never_stalls_the_framer_and_how_it_is_split_changes_no_message([Seeds(4)] int seed)
    {
        var random = new Random(seed);
        using var client = new WireClient(() => 0, "ACME");
        for (var round = 0; round < 2000; round++)
        {
            var good = client.Frame("D", $"11=o{round}|95=3|96=a|b|38=1|44=50", round + 1);
            byte[] stream = [.. random.Mutate([.. good, .. good]), .. new byte[MostBytes], .. good];

            var whole = Frames(stream, () => stream.Length);

            Assert.That(Frames(stream, () => random.Next(1, 40)), Is.EqualTo(whole));
            Assert.That(whole[^1], Is.EqualTo(Convert.ToHexString(good)).Or.EqualTo("too long"));
        }
    }

    private static List<string> Frames(byte[] stream, Func<int> nextRead)
    {
        var frames = new List<string>();
        for (var (start, end) = (0, 0); start < stream.Length;)
        {
            var framing = FixFramer.Next(stream.AsSpan(start..end), MostBytes, out var length);
            if (framing == Framing.TooLong)
                return [.. frames, "too long"];
            if (framing == Framing.Incomplete ? end - start >= MostBytes || end == stream.Length : length <= 0)
                Assert.Fail($"The framer is stuck at {start} of {Convert.ToHexString(stream)}");

            if (framing == Framing.Message)
            {
                // These read a frame before anyone has checked it, and must not throw.
                var frame = stream[start..(start + length)];
                _ = (
                    InboundMessage.From(frame), new LogonRequest(frame).Problem(new GatewaySettings()),
                    FixText.Masked(frame));
                frames.Add(Convert.ToHexString(frame));
            }

            start += length;
            end = framing == Framing.Incomplete ? Math.Min(stream.Length, end + nextRead()) : end;
        }

        return frames;
    }
}
