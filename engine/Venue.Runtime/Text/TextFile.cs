using System.Text;
using System.Text.Unicode;

namespace Venue.Runtime;

/// <summary>Reads text however an editor or spreadsheet saved it. Every file that users write comes through here.</summary>
internal static class TextFile
{
    private const int WesternEuropean = 1252;

    public static string Read(string path) => Decode(ReadBytes(path));

    public static byte[] ReadBytes(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new RefusedException($"There is no file {path}; check the path.", Refusal.NotFound);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusedException(
                Directory.Exists(path) ? $"{path} is a folder; name a file." : $"Cannot read {path}: {error.Message}");
        }
    }

    /// <summary>Gives the text with \n line ends, and without a byte-order mark or end-of-file padding.</summary>
    public static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Unmarked(bytes), detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd()
            .Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n')
            .TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
    }

    /// <summary>The encoding to use when there is no byte-order mark.</summary>
    private static Encoding Unmarked(byte[] bytes) => bytes switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternEuropean) ?? Encoding.Latin1,
    };
}
