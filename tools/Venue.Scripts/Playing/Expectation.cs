using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Venue.Client;

namespace Venue.Scripts.Playing;

internal enum Comparison
{
    Usual,
    Exact,

    /// <summary>Numbers are compared as numbers, and heartbeats are skipped, so MsgSeqNum is not compared.</summary>
    Lenient,

    /// <summary>As lenient, but every field that is stated counts.</summary>
    Plain,
}

/// <summary>Compares a received message with a script's.</summary>
internal sealed partial class Expectation(string text, Comparison comparison)
{
    public const string Anything = "<ANY>";

    private const NumberStyles Plainly = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private bool IsExact => comparison == Comparison.Exact;

    public FixMessage Wanted { get; } = new(Encoding.Latin1.GetBytes(text));

    /// <summary>A line for each difference that counts.</summary>
    public IEnumerable<string> Differences(FixMessage received, FixNames names)
    {
        var (wanted, got) = (ByTag(Wanted), ByTag(received));
        var tags = IsExact ? wanted.Concat(got).Select(values => values.Key).Distinct() : wanted.Select(values => values.Key);
        var differing = tags.Where(tag => !IsFree(tag) && !(wanted[tag].Count() == got[tag].Count()
            && wanted[tag].Zip(got[tag])
                .All(pair => Matches(tag, pair.First, pair.Second) || IsSameNumber(tag, pair.First, pair.Second)))).ToList();
        foreach (var tag in differing)
            yield return $"{names.Label(tag)}: expected {Values(tag, wanted)}, received {Values(tag, got)}";

        if (IsExact && differing.Count == 0 && !Order(Wanted).SequenceEqual(Order(received)))
            yield return "The body's fields are in another order";

        bool IsSameNumber(int tag, string one, string other) => comparison >= Comparison.Lenient && names.IsNumber(tag)
            && decimal.TryParse(one, Plainly, null, out var first) && decimal.TryParse(other, Plainly, null, out var second)
            && first == second;

        IEnumerable<int> Order(FixMessage message) =>
            message.Fields.Select(field => field.Tag).Where(tag => !IsFree(tag) && !names.Dictionary.IsHeaderField(tag));

        string Values(int tag, ILookup<int, string> of) =>
            of.Contains(tag) ? string.Join(", ", of[tag].Select(value => names.Shown(tag, value))) : "none";
    }

    private static ILookup<int, string> ByTag(FixMessage message) => message.Fields.ToLookup(field => field.Tag, field => field.Value);

    /// <summary>The player checks every received length and checksum, so a script need not state them.</summary>
    private bool IsFree(int tag) => IsExact
        ? tag is Tags.BodyLength or Tags.CheckSum && (Wanted[tag] is null || (tag, Wanted[tag]) is (Tags.CheckSum, "0"))
        : tag is Tags.BodyLength or Tags.CheckSum
            || (comparison != Comparison.Plain && tag is Tags.Text or Tags.ResetSeqNumFlag)
            || (comparison == Comparison.Lenient && tag is Tags.MsgSeqNum);

    private bool Matches(int tag, string wanted, string got)
    {
        if (wanted == got || wanted == Anything)
            return true;
        if (!Timestamp().IsMatch(got))
            return false;

        // Zeros stand for any time, and when exact, for any time of that precision.
        return wanted.StartsWith("<TIME", StringComparison.Ordinal)
            || (wanted.StartsWith("00000000-", StringComparison.Ordinal) && (!IsExact || wanted.Length == got.Length))
            || (!IsExact && tag is Tags.SendingTime or Tags.OrigSendingTime or Tags.TransactTime or Tags.OrigTime);
    }

    [GeneratedRegex(@"^[0-9]{8}-[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?$")]
    private static partial Regex Timestamp();
}
