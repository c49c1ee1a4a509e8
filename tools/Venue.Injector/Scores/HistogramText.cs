using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using HdrHistogram;

namespace Venue.Injector.Scores;

/// <summary>A histogram as HdrHistogram's tools exchange it: compressed, in Base64.</summary>
internal static class HistogramText
{
    /// <summary>A cookie and a length come before the compressed counts.</summary>
    private const int Heading = 8;
    private const int ZlibHeading = 2;
    private const int CountsHeading = 40;

    /// <remarks>
    /// The library writes UTF-16, pads the counts and leaves out zlib's checksum, which other readers may refuse. So
    /// the counts are taken from what it writes, and compressed again.
    /// </remarks>
    public static string Of(HistogramBase histogram)
    {
        using var log = new MemoryStream();
        HistogramLogWriter.Write(log, DateTime.UnixEpoch, histogram);
        var encoded = Convert.FromBase64String(
            new StreamReader(new MemoryStream(log.ToArray())).ReadToEnd().Split(',')[^1]);
        using var counts = new DeflateStream(
            new MemoryStream(encoded[(Heading + ZlibHeading)..]), CompressionMode.Decompress);
        using var padded = new MemoryStream();
        counts.CopyTo(padded);
        var length = CountsHeading + BinaryPrimitives.ReadInt32BigEndian(padded.GetBuffer().AsSpan(sizeof(int)));
        using var whole = new MemoryStream();
        whole.Write(encoded.AsSpan(0, Heading));
        using (var zlib = new ZLibStream(whole, CompressionLevel.Optimal, leaveOpen: true))
            zlib.Write(padded.GetBuffer(), 0, length);
        var bytes = whole.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(sizeof(int)), bytes.Length - Heading);
        return Convert.ToBase64String(bytes);
    }

    /// <summary>Null if the text is not a histogram.</summary>
    public static HistogramBase? Read(string text)
    {
        using var log = new MemoryStream(Encoding.ASCII.GetBytes($"0.000,1.000,0.000,{text}\n"));
        using var reader = new HistogramLogReader(log);
        try
        {
            return reader.ReadHistograms().FirstOrDefault();
        }
        catch (Exception damage) when (damage is not OutOfMemoryException)
        {
            // The library has no exception of its own, and damage may surface as any.
            return null;
        }
    }
}
