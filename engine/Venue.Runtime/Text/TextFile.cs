using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Venue.Engine.Values;

namespace Venue.Runtime.Text;

/// <summary>
/// Reads text however an editor or spreadsheet saved it. Every file that users write comes through here.
/// </summary>
internal static partial class TextFile
{
    private const int WesternEuropean = 1252;

    public static string Read(string path) =>
        Decode(ReadBytes(path), (line, problem) => new($"{path}, line {line}: {problem}"));

    public static byte[] ReadBytes(string path)
    {
        try
        {
            // On Windows, File.ReadAllBytes cannot read a file that a spreadsheet still has open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (file.CanSeek && file.Length > Array.MaxLength)
                throw new IOException("It is larger than 2 GB.");

            using var bytes = new MemoryStream();
            file.CopyTo(bytes);
            return bytes.ToArray();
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
    public static string Decode(byte[] bytes, Func<int, string, RefusedException> refuse)
    {
        var text = Decode(bytes, Unmarked(bytes), out var used);
        if (!used.IsSingleByte)
            return text;

        // Any bytes read as Western European, so text in another code page, or partly in UTF-8, would pass garbled.
        var lines = text.Split('\n');
        var asUtf8 = Decode(bytes, Encoding.UTF8, out _).Split('\n');
        for (var i = 0; i < lines.Length; i++)
        {
            if (NotWestern().IsMatch(lines[i]) || asUtf8[i].Any(letter => !char.IsAscii(letter) && letter != '\uFFFD'))
                throw refuse(i + 1, "The encoding of this line cannot be detected; save the file as UTF-8.");
        }

        return text;
    }

    private static string Decode(byte[] bytes, Encoding unmarked, out Encoding used)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd();
        used = reader.CurrentEncoding;
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n')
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

    /// <summary>
    /// Western words seldom have even two accented letters in a row; other scripts have nothing else.
    /// </summary>
    [GeneratedRegex(@"[^\x00-\x7F\xA0]{3}|[\x80-\x9Fƒ]")]
    private static partial Regex NotWestern();
}
