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

    /// <summary>Text from a log as it may be printed: readable, on one line, and with no secret quoted.</summary>
    public static string Safe(string text) => WithoutSecrets(WireText.Readable(text));

    /// <summary>Each field's value as it may be printed.</summary>
    public static IEnumerable<string> Masked(FixMessage message)
    {
        // The lengths and the checksum would give away a secret's own length and sum.
        var hasSecret = HasSecret(message);
        var isInSecret = false;
        foreach (var (tag, value) in message.Fields)
        {
            isInSecret = FixText.IsSecret(tag) || (isInSecret && tag < 0);
            var betrays = tag is Tags.BodyLength or Tags.CheckSum || FixText.IsSecret(FixFields.DataTagAfter(tag));
            yield return isInSecret || (hasSecret && betrays) ? Mask : Safe(value);
        }
    }

    /// <summary>Why an engine would drop the message.</summary>
    public static List<string> Faults(LoggedMessage logged, FixNames names) =>
        Faults(logged, new GroupOutline(logged.Message, names));

    public static IEnumerable<string> FrameFaults(LoggedMessage logged) =>
        logged.IsHeadless || !logged.Message.IsGarbled
            ? []
            : FrameFaults(logged.Bytes, withNumbers: !HasSecret(logged.Message));

    public void Print(LoggedMessage logged, FixNames names)
    {
        var message = logged.Message;
        var outline = new GroupOutline(message, names);
        output.WriteLine(Heading(logged, message, names));
        foreach (var ((tag, _), value, (depth, startsEntry)) in message.Fields.Zip(Masked(message), outline.Places))
        {
            var indent = depth == 0 ? "" : new string(' ', 2 * (depth - 1)) + (startsEntry ? "- " : "  ");
            var meaning = names.Value(tag, value) is { } name ? $" ({name})" : "";
            output.WriteLine(
                $"{(tag < 0 ? "" : tag),6}  {indent + (names.Field(tag) ?? "?"),-NameWidth} {value}{meaning}");
        }

        foreach (var fault in Faults(logged, outline))
            output.WriteLine($"  BAD   {fault}");
        output.WriteLine();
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

    private static bool HasSecret(FixMessage message) => message.Fields.Exists(field => FixText.IsSecret(field.Tag));

    private static List<string> Faults(LoggedMessage logged, GroupOutline outline) =>
        [.. FrameFaults(logged), .. outline.Faults];

    private static string Heading(LoggedMessage logged, FixMessage message, FixNames names)
    {
        var route = WireText.Readable($"{message[Tags.SenderCompID] ?? "?"} -> {message[Tags.TargetCompID] ?? "?"}");
        var prefix = WithoutSecrets(WireText.Readable(logged.Prefix.Replace('\t', ' ').TrimEnd(':', ' ')));
        return ($"{(logged.File is null ? "" : $"{logged.File}: ")}Line {logged.Line}: "
            + $"{names.Message(message[Tags.MsgType])}  {route}  {prefix}").TrimEnd();
    }

    /// <summary>A prefix or a value may quote another message, as the Text of a reject often does.</summary>
    private static string WithoutSecrets(string text) =>
        text.Contains('=')
        && QuotedTag().Matches(text).FirstOrDefault(tag => FixText.IsSecret(int.Parse(tag.Groups[1].ValueSpan)))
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
