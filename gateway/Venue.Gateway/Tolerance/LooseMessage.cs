using System.Buffers;
using System.Text;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Tolerance;

internal readonly record struct LooseField(int Tag, string Value);

/// <summary>
/// A client's message while it is being tidied, with a note for each kind of thing that was done to it.
/// </summary>
internal sealed class LooseMessage(FixNames names)
{
    public FixNames Names => names;

    public string BeginString { get; private set; } = "";

    public string Type { get; set; } = "";

    /// <summary>Without the fields that frame the message, and without its type.</summary>
    public List<LooseField> Header { get; } = [];

    public List<LooseField> Body { get; } = [];

    public List<string> Notes { get; } = [];

    public string? this[int tag] => Body.Find(field => field.Tag == tag).Value;

    /// <summary>Takes a frame apart, with its header first and no empty values. False if it is garbled.</summary>
    public bool TryRead(ReadOnlySpan<byte> frame)
    {
        Type = "";
        Header.Clear();
        Body.Clear();
        Notes.Clear();
        var isLate = false;
        for (var field = new FixFields(frame, names.DataTags); field.MoveNext();)
        {
            if (field.Tag <= 0)
                return false;

            var isHeader = names.Dictionary.IsHeaderField(field.Tag) || FixFields.IsHeader(field.Tag);
            isLate |= (isHeader && Body.Count > 0) || (field.Tag == Tags.MsgType && Header.Count > 0);
            if (field.Value.IsEmpty)
                Notes.Add($"{names.Label(field.Tag)} had no value, and was left out.");
            else if (field.Tag == Tags.BeginString)
                BeginString = field.Text;
            else if (field.Tag == Tags.MsgType && (Type == "" || Type == field.Text))
                Type = field.Text;
            else if (field.Tag is not (Tags.BodyLength or Tags.CheckSum))
                (isHeader ? Header : Body).Add(new LooseField(field.Tag, field.Text));
        }

        if (isLate)
            Notes.Add("Header fields were out of place. MsgType(35) comes third, and the header before the body.");
        return Type != "" && FixFramer.HasRightCheckSum(frame);
    }

    public bool Has(int tag) => this[tag] is not null;

    public void Note(string text) => Notes.Add($"{names.Mention(Type)}: {text}");

    public byte[] ToFrame()
    {
        var fields = new FixWriter().Add(Tags.MsgType, Type);
        foreach (var (tag, value) in Header.Concat(Body))
            fields.Add(tag, Encoding.Latin1.GetBytes(value));

        var frame = new ArrayBufferWriter<byte>();
        FixWriter.Frame(frame, BeginString, [], fields.Written);
        return frame.WrittenSpan.ToArray();
    }
}
