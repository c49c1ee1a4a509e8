using System.Text;
using QuickFix.DataDictionary;
using Venue.Engine.Scripting;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Dialects;

/// <summary>Sets fields in a body that has been written, and takes out those that are given no value.</summary>
internal static class FieldEdits
{
    /// <summary>
    /// A field that the body has keeps its place. A group is replaced whole, and header fields come first.
    /// </summary>
    public static FixWriter Apply(
        ReadOnlySpan<byte> body, IReadOnlyList<StepField> edits, DDMap? layout, Dictionary<int, int>? dataTags = null)
    {
        var groups = edits.Select(edit => layout?.Groups.GetValueOrDefault(edit.Key)).OfType<DDGrp>().ToList();
        bool IsRegrouped(int tag) => groups.Exists(group => group.NumFld == tag || group.Holds(tag));

        var header = new FixWriter();
        var rest = new FixWriter();
        var left = edits.ToList();
        for (var field = new FixFields(body, dataTags); field.MoveNext();)
        {
            var tag = field.Tag;
            if (IsRegrouped(tag))
                continue;

            if (left.Find(edit => edit.Key == tag) is { } edit)
            {
                left.Remove(edit);
                Add(edit);
            }
            else if (!edits.Contains(new StepField(tag, "")))
            {
                (FixFields.IsHeader(tag) ? header : rest).AddFields(field.Raw);
            }
        }

        left.ForEach(Add);
        return header.AddFields(rest.Written);

        void Add(StepField edit)
        {
            if (edit.Value != "")
                (FixFields.IsHeader(edit.Key) ? header : rest).Add(edit.Key, Encoding.Latin1.GetBytes(edit.Value));
        }
    }
}
