using System.Text;

namespace Venue.FixSpec.Wire;

/// <summary>Text from the wire, which holds one character for each byte.</summary>
internal static class WireText
{
    /// <summary>
    /// The bytes as people read them: as UTF-8 if they are that, and with control characters escaped.
    /// </summary>
    public static string Readable(string bytes) => FixText.Printable(
        !Ascii.IsValid(bytes) && bytes.All(letter => letter <= byte.MaxValue)
        && Encoding.Latin1.GetBytes(bytes) is var raw && System.Text.Unicode.Utf8.IsValid(raw)
            ? string.Concat(Encoding.UTF8.GetString(raw).Select(Visible))
            : bytes);

    /// <summary>Format characters can reverse or hide the text around them.</summary>
    private static string Visible(char letter) =>
        char.GetUnicodeCategory(letter) is System.Globalization.UnicodeCategory.Format || letter is '\u2028' or '\u2029'
            ? $"\\u{(int)letter:X4}"
            : letter.ToString();
}
