using System.Text;

namespace Venue.FixSpec.Wire;

/// <summary>Makes what came over the wire safe to show in a log or a terminal.</summary>
internal static class FixText
{
    public static bool IsSecret(int tag) => tag is Tags.Password or Tags.NewPassword or Tags.RawData or Tags.SecureData
        or Tags.EncryptedPassword or Tags.EncryptedNewPassword or Tags.Signature;

    /// <summary>One line, with the separator between fields and every secret masked.</summary>
    public static string Masked(ReadOnlySpan<byte> message, char separator = '|')
    {
        // The length and the checksum would give away a secret's own length and sum.
        var hasSecret = false;
        for (var fields = new FixFields(message); fields.MoveNext();)
            hasSecret |= IsSecret(fields.Tag);

        var line = new StringBuilder(message.Length);
        for (var fields = new FixFields(message); fields.MoveNext();)
        {
            var value = IsSecret(fields.Tag)
                || (hasSecret && fields.Tag is Tags.BodyLength or Tags.CheckSum or Tags.RawDataLength)
                ? "***"
                : Printable(fields.Text);
            line.Append(fields.Tag < 0 ? value : $"{fields.Tag}={value}").Append(separator);
        }

        return line.ToString();
    }

    /// <summary>
    /// Writes control characters as \xNN, so that they can neither forge a line nor steer a terminal.
    /// </summary>
    public static string Printable(string text) => text.Any(char.IsControl)
        ? string.Concat(text.Select(letter => char.IsControl(letter) ? $"\\x{(int)letter:X2}" : letter.ToString()))
        : text;
}
