using System.Buffers;
using System.Text;
using Venue.Engine.Tests.Support;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

/// <summary>
/// A seeded conversation of orders, cancels and replaces in a few shapes, some of them odd or corrupted.
/// </summary>
internal sealed class OddClient(int seed, string beginString)
{
    private static readonly string[] Extras =
        ["", "|1=ACC", "|59=1|110=1", "|453=1|448=ME|447=D|452=3", "|58=Note|9999=own", "|114=N"];

    private readonly Random _random = new(seed);
    private long _seqNum;

    public IEnumerable<byte[]> Conversation()
    {
        yield return Frame(Fields("A", $"98=0|108=300{(beginString == "FIXT.1.1" ? "|1137=9" : "")}"));
        var extra = _random.Pick(Extras);
        for (var step = 0; step < 24; step++)
        {
            var fields = Request(step, extra);
            if (step < 6 || _random.Chance(65))
            {
                yield return Frame(fields);
                continue;
            }

            var first = _seqNum;
            yield return Spoil(fields);

            // If it was ignored, the next message opens a gap, and this closes it.
            if (_random.Chance(40))
                yield return Frame(Request(step + 100, extra));
            if (_random.Chance(80))
                yield return Frame(Fields("4", $"43=Y|122={WireClient.Now}|123=Y|36={first + 1}", first));
        }
    }

    private List<string> Request(int step, string extra)
    {
        var (side, now) = ($"55=TEST|54={_random.Next(1, 3)}", $"60={WireClient.Now}");
        var terms = $"21=1|{side}|38={_random.Next(1, 20)}|40=2|44={_random.Next(9990, 10_010) / 100m}|{now}";
        return _random.Next(5) switch
        {
            0 => Fields("F", $"11=o{step}|41=o{step - 1}|{side}|{now}"),
            1 => Fields("G", $"11=o{step}|41=o{step - 1}|{terms}"),
            _ => Fields("D", $"11=o{step}|{terms}{extra}"),
        };
    }

    private byte[] Spoil(List<string> fields)
    {
        var at = _random.Next(fields.Count);
        var tag = fields[at].Split('=')[0];
        switch (_random.Next(16))
        {
            case < 6:
                fields[at] = $"{tag}={_random.Pick(Mutations.Awkward)}";
                break;
            case < 8:
                fields[at] += _random.Pick(["0", ".", " ", "Z", "-", "0000000000"]);
                break;
            case 8:
                fields.RemoveAt(at);
                break;
            case 9:
                fields.Insert(
                    _random.Next(fields.Count),
                    _random.Pick([fields[at], "43=Y", "97=Y", "10=000", "9=5", "0" + fields[at]]));
                break;
            case 10:
                fields[1] = $"34={_seqNum + _random.Next(-1, 3)}";
                break;
            case 11:
                fields[4] = $"52={DateTime.UtcNow.AddSeconds(_random.Pick([-600, -70, 70, 600])):yyyyMMdd-HH:mm:ss}";
                break;
            case 12:
                return _random.Mutate(Frame(fields));
            case 13:
                var frame = Frame(fields);
                frame[^2] ^= 1;
                return frame;
            default:
                return Frame(_random.Mutate(Bytes(fields)));
        }

        return Frame(fields);
    }

    private List<string> Fields(string type, string body, long? seqNum = null) =>
        [.. $"35={type}|34={seqNum ?? ++_seqNum}|49=C{seed}|56=VENUE|52={WireClient.Now}|{body}".Split('|')];

    private static byte[] Bytes(List<string> fields) =>
        Encoding.Latin1.GetBytes(string.Concat(fields.Select(field => field + '\u0001')));

    private byte[] Frame(List<string> fields) => Frame(Bytes(fields));

    private byte[] Frame(byte[] body)
    {
        var frame = new ArrayBufferWriter<byte>();
        FixWriter.Frame(frame, beginString, [], body);
        return frame.WrittenSpan.ToArray();
    }
}
