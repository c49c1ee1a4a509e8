using System.Text;
using Venue.Engine.Tests.Support;

namespace Venue.Tests.Support;

internal static class Mutations
{
    /// <summary>Values at the edges of what numbers, dates, names and symbols can be.</summary>
    public static readonly string[] Awkward =
    [
        "", " ", "0", "1", "2", "3", "4", "6", "7", "-1", "-0", ".", "-", "1.5", "1e9", "0.0000000001",
        "Y", "N", "A", "\u00ff", "%s{0}",
        "2147483647", "2147483648", "9223372036854775807", "-9223372036854775808", "79228162514264337593543950335",
        new string('9', 40), new string('x', 300), "00000000", "00010101", "99991231", "20260230", "202603", "202613",
        "99991231-23:59:59.999", "00010101-00:00:00", "20260114-25:00:00", "9999-12-31", "0001-01-01", "31/12/99",
        "TEST", "CT", "CTH26", "CTH26-CTH26", "CTH26-CTK26.TAS", "TMWOZ26", "DML", ".TAS", "(exchange)", "ACME",
        "BRAVO",
    ];

    /// <summary>Flips, inserts, removes, repeats or cuts off some bytes.</summary>
    public static byte[] Mutate(this Random random, byte[] original)
    {
        var bytes = original.ToList();
        for (var left = random.Next(1, 4); left > 0 && bytes.Count > 0; left--)
        {
            var at = random.Next(bytes.Count);
            var length = random.Next(1, Math.Min(20, bytes.Count - at) + 1);
            switch (random.Next(10))
            {
                case < 3:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case < 5:
                    bytes[at] = random.Pick<byte>([0, 0x7F, 0xFF, .. "\u0001=,;\"\n"u8]);
                    break;
                case < 7:
                    bytes.InsertRange(at, Encoding.Latin1.GetBytes(random.Pick(Awkward)));
                    break;
                case 7:
                    bytes.RemoveRange(at, length);
                    break;
                case 8:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
            }
        }

        return [.. bytes];
    }
}
