using System.Text;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>A message to send, which may break any rule of FIX.</summary>
internal sealed class Probe(string beginString)
{
    public const char Soh = (char)FixWriter.Soh;

    public string BeginString { get; set; } = beginString;

    /// <summary>Everything between BodyLength and CheckSum.</summary>
    public List<(int Tag, string Value)> Fields { get; } = [];

    public long SeqNum => long.Parse(this[Tags.MsgSeqNum]!);

    private int HeaderLength => Fields.TakeWhile(each => FixFields.IsHeader(each.Tag)).Count();

    public string? this[int tag] => Fields.Find(field => field.Tag == tag).Value;

    public decimal? Number(int tag) => decimal.TryParse(this[tag], out var number) ? number : null;

    public static string Time(TimeSpan fromNow = default) => $"{DateTime.UtcNow + fromNow:yyyyMMdd-HH:mm:ss.fff}";

    public static string WithCheckSum(string text, int error = 0) =>
        $"{text}{Tags.CheckSum}={(byte)(FixFramer.CheckSum(Encoding.Latin1.GetBytes(text)) + error):D3}{Soh}";

    /// <summary>Changes a field where it stands, or adds it to the header or the body.</summary>
    public Probe With(int tag, object value)
    {
        var place = Fields.FindIndex(field => field.Tag == tag);
        if (place >= 0)
            Fields[place] = (tag, $"{value}");
        else
            Fields.Insert(FixFields.IsHeader(tag) ? HeaderLength : Fields.Count, (tag, $"{value}"));
        return this;
    }

    /// <summary>Adds a field at the end, whether or not it belongs there.</summary>
    public Probe Then(int tag, object value)
    {
        Fields.Add((tag, $"{value}"));
        return this;
    }

    public Probe Without(int tag)
    {
        Fields.RemoveAll(field => field.Tag == tag);
        return this;
    }

    /// <summary>The user's fields take the place of the probe's own, and keep their order, as a group needs.</summary>
    public Probe With(IReadOnlyList<UserField> fields)
    {
        Fields.RemoveAll(own => fields.Any(field => field.Tag == own.Tag));
        foreach (var field in fields.Where(field => field.Value.Length > 0))
            Then(field.Tag, Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(field.Value)));
        return this;
    }

    public Probe AsPossDup() => With(Tags.PossDupFlag, 'Y').With(Tags.OrigSendingTime, Time(TimeSpan.FromSeconds(-1)));

    public string WithoutTrailer(int lengthError = 0)
    {
        var body = string.Concat(Fields.Select(field => $"{field.Tag}={field.Value}{Soh}"));
        return $"{Tags.BeginString}={BeginString}{Soh}{Tags.BodyLength}={body.Length + lengthError}{Soh}{body}";
    }

    public string Framed() => WithCheckSum(WithoutTrailer());

    public FixMessage ToMessage() => new(Encoding.Latin1.GetBytes(Framed()));
}
