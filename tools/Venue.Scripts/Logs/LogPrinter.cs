using System.Text;
using System.Text.RegularExpressions;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Logs;

/// <summary>
/// Prints a log's messages with names, a field on each line, and flags those that an engine would drop.
/// </summary>
internal sealed partial class LogPrinter(TextWriter output)
{
    private const string Mask = "***";
    private const int NameWidth = 34;

    public int Messages { get; private set; }

    public int Flagged { get; private set; }

    public void Print(LoggedMessage logged)
    {
        var message = new FixMessage(logged.Bytes);
        var names = FixNames.For(message[Tags.BeginString]);
        var outline = new GroupOutline(message, names);

        // The lengths and the checksum would give away a secret's own length and sum.
        var hasSecret = message.Fields.Any(field => FixText.IsSecret(field.Tag));
        var faults = FrameFaults(logged.Bytes, withNumbers: !hasSecret).Concat(outline.Faults).ToList();
        output.WriteLine(Heading(logged, message, names));
        var isInSecret = false;
        foreach (var ((tag, value), (depth, startsEntry)) in message.Fields.Zip(outline.Places))
        {
            isInSecret = FixText.IsSecret(tag) || (isInSecret && tag < 0);
            var indent = depth == 0 ? "" : new string(' ', 2 * (depth - 1)) + (startsEntry ? "- " : "  ");
            var isMasked = isInSecret || (hasSecret && tag is Tags.BodyLength or Tags.CheckSum or Tags.RawDataLength
                or Tags.SecureDataLen or Tags.EncryptedPasswordLen or Tags.EncryptedNewPasswordLen);
            var shown = isMasked ? Mask : WithoutSecrets(names.Shown(tag, value));
            output.WriteLine($"{(tag < 0 ? "" : tag),6}  {indent + (names.Field(tag) ?? "?"),-NameWidth} {shown}");
        }

        foreach (var fault in faults)
            output.WriteLine($"  BAD   {fault}");
        output.WriteLine();
        Messages++;
        Flagged += faults.Count > 0 ? 1 : 0;
    }

    /// <summary>
    /// What is wrong with BodyLength and CheckSum. A value that the log has masked cannot be checked.
    /// </summary>
    public static IEnumerable<string> FrameFaults(byte[] bytes, bool withNumbers)
    {
        var text = Encoding.Latin1.GetString(bytes);
        var head = Head().Match(text);
        var tail = Tail().Match(text);
        if (!tail.Success)
            yield return "CheckSum(10) is missing; the message is cut short.";
        if (!head.Success)
            yield return "BodyLength(9) is not the second field.";
        if (!head.Success || !tail.Success)
            yield break;

        var length = tail.Index - head.Length;
        var sum = $"{FixFramer.CheckSum(bytes.AsSpan(0, tail.Index)):000}";
        var statedLength = head.Groups[1].Value;
        var statedSum = tail.Groups[1].Value;
        if (statedLength != Mask && !(int.TryParse(statedLength, out var stated) && stated == length))
        {
            yield return withNumbers
                ? $"BodyLength(9) says {WireText.Readable(statedLength)}, but the body has {length} bytes."
                : "BodyLength(9) is wrong.";
        }

        if (statedSum != Mask && statedSum != sum)
        {
            yield return withNumbers
                ? $"CheckSum(10) says {WireText.Readable(statedSum)}, but should be {sum}."
                : "CheckSum(10) is wrong.";
        }
    }

    private static string Heading(LoggedMessage logged, FixMessage message, FixNames names)
    {
        var route = WireText.Readable($"{message[Tags.SenderCompID] ?? "?"} -> {message[Tags.TargetCompID] ?? "?"}");
        var prefix = WithoutSecrets(WireText.Readable(logged.Prefix.Replace('\t', ' ').TrimEnd(':', ' ')));
        return $"Line {logged.Line}: {names.Message(message[Tags.MsgType])}  {route}  {prefix}".TrimEnd();
    }

    /// <summary>A prefix or a value may quote another message, as the Text of a reject often does.</summary>
    private static string WithoutSecrets(string text) =>
        QuotedTag().Matches(text).FirstOrDefault(tag => FixText.IsSecret(int.Parse(tag.Groups[1].ValueSpan)))
            is { } secret
            ? text[..(secret.Index + secret.Length)] + Mask
            : text;

    [GeneratedRegex(@"^8=[^\x01]*\x019=([^\x01]*)\x01")]
    private static partial Regex Head();

    [GeneratedRegex(@"(?<=\x01)10=([^\x01]*)\x01\z")]
    private static partial Regex Tail();

    [GeneratedRegex(@"(?:^|\\x01|[^0-9])([0-9]{2,4})=")]
    private static partial Regex QuotedTag();
}
