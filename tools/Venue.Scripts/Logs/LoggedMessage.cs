using System.Globalization;
using System.Text.RegularExpressions;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Logs;

/// <summary>A message as it was on the wire, and what the log wrote before it.</summary>
internal sealed partial record LoggedMessage(int Line, string Prefix, byte[] Bytes, string Delimiter)
{
    private FixMessage? _message;

    /// <summary>Set where several files are read.</summary>
    public string? File { get; init; }

    public Dictionary<int, int>? DataTags { get; init; }

    public FixMessage Message => _message ??= new FixMessage(Bytes, DataTags);

    public string Type => Message.Type;

    public string Sender => Message[Tags.SenderCompID] ?? "";

    public string Target => Message[Tags.TargetCompID] ?? "";

    /// <summary>Whether the log has left out BeginString, and with it all that a frame could be checked by.</summary>
    public bool IsHeadless => !Bytes.AsSpan().StartsWith("8="u8);

    public string Place => File is null ? $"line {Line}" : $"{File}, line {Line}";

    public DateTime? SentAt => FixTime.Parse(Message[Tags.SendingTime]);

    /// <summary>By the log's own clock if it gives one, since the two sides' clocks may differ.</summary>
    public DateTime? Time => Stamp().Match(Prefix) is { Success: true, Groups: var parts }
        && DateTime.TryParse(
            $"{parts[1]}-{parts[2]}-{parts[3]}T{parts[4].Value.Replace(',', '.')}", CultureInfo.InvariantCulture,
            out var time)
            ? time
            : SentAt;

    public string? this[int tag] => Message[tag];

    [GeneratedRegex(@"(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)[-T_ ](\d\d:\d\d:\d\d(?:[.,]\d{1,7})?)")]
    private static partial Regex Stamp();
}
