using System.Text;
using System.Text.RegularExpressions;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Playing;

internal enum Comparison
{
    Usual,
    Exact,

    /// <summary>Numbers are compared as numbers, and heartbeats are skipped, so MsgSeqNum is not compared.</summary>
    Lenient,

    /// <summary>For a plain script: every field that is stated counts, and each is a pattern.</summary>
    Plain,
}

/// <summary>
/// Makes a pattern of a script's expected message, by the conventions of QuickFIX's acceptance tests.
/// </summary>
/// <param name="text">The message, with SOH after each field.</param>
/// <param name="comparison">What counts.</param>
/// <param name="dialogue">Has the values of a plain script's variables.</param>
internal sealed partial class Expectation(string text, Comparison comparison, Dialogue dialogue)
{
    private const string Anything = "<ANY>";

    public FixMessage Wanted { get; } = new(Encoding.Latin1.GetBytes(text));

    /// <summary>The stated fields, with the values that their variables have by now.</summary>
    public IEnumerable<(int Tag, string Value)> Filled =>
        Wanted.Fields.Select(stated => (stated.Tag, Fill(stated.Value) ?? Anything));

    private bool IsExact => comparison == Comparison.Exact;

    /// <summary>A line for each difference that counts.</summary>
    public IEnumerable<string> Differences(FixMessage received, FixNames names)
    {
        var fields = Wanted.Fields.Select(field => PatternOf(field.Tag, field.Value, received, names));
        var extras = received.Fields.Where(field => IsExact && Wanted[field.Tag] is null)
            .Select(field => new FieldPattern(field.Tag, [ValuePattern.Absent]));
        var pattern = new MessagePattern([.. fields.Concat(extras).Where(field => !IsFree(field.Tag))], names)
        {
            IsInOrder = true,
            ComparesText = comparison < Comparison.Lenient,
        };
        var differing = pattern.Unmet(received).Select(field => field.Tag).Distinct().ToList();
        foreach (var tag in differing)
            yield return $"{names.Label(tag)}: expected {Values(tag, Filled)}, received {Values(tag, received.Fields)}";

        if (IsExact && differing.Count == 0 && !BodyOrder(Wanted).SequenceEqual(BodyOrder(received)))
            yield return "The body's fields are in another order";

        IEnumerable<int> BodyOrder(FixMessage message) =>
            message.Fields.Select(field => field.Tag)
                .Where(tag => !IsFree(tag) && !names.Dictionary.IsHeaderField(tag));

        string Values(int tag, IEnumerable<(int Tag, string Value)> all) =>
            string.Join(
                ", ",
                all.Where(field => field.Tag == tag)
                    .Select(field => names.Shown(tag, field.Value))
                    .DefaultIfEmpty("none"));
    }

    [GeneratedRegex(@"^[0-9]{8}-[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?$")]
    private static partial Regex Timestamp();

    private string? Fill(string value) => comparison == Comparison.Plain ? dialogue.Fill(value) : value;

    /// <summary>The player checks every received length and checksum, so a script need not state them.</summary>
    private bool IsFree(int tag) => tag switch
    {
        Tags.BodyLength => !IsExact || Wanted[tag] is null,
        Tags.CheckSum => !IsExact || Wanted[tag] is null or "0",
        Tags.Text or Tags.ResetSeqNumFlag => comparison is Comparison.Usual or Comparison.Lenient,
        Tags.MsgSeqNum => comparison == Comparison.Lenient,
        _ => false,
    };

    private FieldPattern PatternOf(int tag, string stated, FixMessage received, FixNames names)
    {
        if (Fill(stated) is not { } wanted || wanted == Anything)
            return new FieldPattern(tag, [ValuePattern.Any]);

        var times = received.Values(tag).Where(value => StandsForTime(tag, wanted, value));
        var written = comparison == Comparison.Plain && wanted == stated
            ? FieldPattern.Read($"{tag}", stated, names).Choices
            : [];
        return new FieldPattern(tag, [.. times.Prepend(wanted).Select(ValuePattern.Literal), .. written]);
    }

    /// <summary>Zeros stand for any time, and when exact, for any time of that precision.</summary>
    private bool StandsForTime(int tag, string wanted, string got)
    {
        var isZeros = wanted.StartsWith("00000000-", StringComparison.Ordinal)
            && (!IsExact || wanted.Length == got.Length);
        var isNeverCompared = !IsExact
            && tag is Tags.SendingTime or Tags.OrigSendingTime or Tags.TransactTime or Tags.OrigTime;
        return (isZeros || isNeverCompared || wanted.StartsWith("<TIME", StringComparison.Ordinal))
            && Timestamp().IsMatch(got);
    }
}
