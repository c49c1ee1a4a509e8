using QuickFix.DataDictionary;

namespace Venue.FixSpec.Names;

/// <summary>Ways of searching and joining the layouts of messages and groups.</summary>
internal static class Layouts
{
    /// <summary>Its groups, and theirs.</summary>
    public static IEnumerable<DDGrp> AllGroups(this DDMap layout) =>
        layout.Groups.Values.SelectMany(group => group.AllGroups().Prepend(group));

    /// <summary>Its fields, and those of its groups.</summary>
    public static IEnumerable<DDField> AllFields(this DDMap layout) =>
        layout.Fields.Values.Concat(layout.AllGroups().SelectMany(group => group.Fields.Values));

    public static bool Holds(this DDMap layout, int tag) =>
        layout.IsField(tag) || layout.Groups.Values.Any(group => group.Holds(tag));

    /// <summary>Allows what either allows, and requires what both require. The first one's groups win.</summary>
    public static DDMap Either(DDMap first, DDMap second) => new()
    {
        Fields = first.Fields.UnionBy(second.Fields, field => field.Key).ToDictionary(),
        Groups = first.Groups.UnionBy(second.Groups, group => group.Key).ToDictionary(),
        ReqFields = [.. first.ReqFields.Intersect(second.ReqFields)],
    };
}
