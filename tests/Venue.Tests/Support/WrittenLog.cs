using System.Buffers;
using System.Text;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;

namespace Venue.Tests.Support;

/// <summary>
/// A FIX 4.4 log between CLI and SRV. A line such as "> D 11=a" is the client's, and "< 8 11=a" the venue's.
/// </summary>
internal static class WrittenLog
{
    public const string Order = "21=1|55=XYZ|54=1|38=10|40=2|44=9.5|60=20240102-10:00:00";
    public const string Terms = "37=77|55=XYZ|54=1|38=10";

    public static readonly string[] Clean =
    [
        "> A 98=0|108=30",
        "< A 98=0|108=30",
        $"> D 11=a|{Order}",
        $"< 8 11=a|17=1|150=0|39=0|14=0|151=10|6=0|{Terms}",
        $"< 8 11=a|17=2|150=F|39=1|32=4|31=9.5|14=4|151=6|6=9.5|{Terms}",
        "> F 11=b|41=a|55=XYZ|54=1|38=10|60=20240102-10:00:01",
        $"< 8 11=b|41=a|17=3|150=4|39=4|14=4|151=0|6=9.5|{Terms}",
    ];

    /// <summary>"skip" loses one of the venue's numbers, and "wait" lets a minute pass.</summary>
    public static string Text(params IEnumerable<string> lines)
    {
        var numbers = new Dictionary<char, int> { ['>'] = 0, ['<'] = 0 };
        var time = new DateTime(2024, 1, 2, 10, 0, 0);
        var text = new StringBuilder();
        foreach (var line in lines)
        {
            time = time.AddMilliseconds(line == "wait" ? 60_000 : 1);
            numbers['<'] += line == "skip" ? 1 : 0;
            if (line.Split(' ', 3) is not [[var side], var type, .. var fields])
                continue;

            var (sender, target) = side == '>' ? ("CLI", "SRV") : ("SRV", "CLI");
            var body = $"35={type}|34={++numbers[side]}|49={sender}|52={time:yyyyMMdd-HH:mm:ss.fff}|56={target}|"
                + string.Concat(fields.Select(rest => $"{rest}|"));
            var frame = new ArrayBufferWriter<byte>();
            FixWriter.Frame(frame, "FIX.4.4", [], Encoding.Latin1.GetBytes(body.Replace('|', '\u0001')));
            text.Append(Encoding.Latin1.GetString(frame.WrittenSpan)).Append('\n');
        }

        return text.ToString();
    }

    public static List<LoggedMessage> Read(string text) => [.. LogReader.Read(text.Split('\n'))];
}
