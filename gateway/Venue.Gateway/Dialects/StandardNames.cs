using System.Collections.Frozen;
using Venue.FixSpec;

namespace Venue.Gateway.Dialects;

/// <summary>What any version of FIX calls its fields and messages.</summary>
internal static class StandardNames
{
    public static FrozenDictionary<string, int> Fields { get; } = typeof(Tags).GetFields()
        .DistinctBy(constant => constant.Name, StringComparer.OrdinalIgnoreCase)
        .ToFrozenDictionary(constant => constant.Name, constant => (int)constant.GetRawConstantValue()!, StringComparer.OrdinalIgnoreCase);

    private static readonly ILookup<int, string> ByTag = Fields.ToLookup(entry => entry.Value, entry => entry.Key);

    public static string Message(string type, FixVersion version) => FixGlossary.For(version).Meaning(Tags.MsgType, type) ?? type;

    /// <summary>Venues write "New Order - Single" for NewOrderSingle.</summary>
    public static string Squeezed(string name) => string.Concat(name.Where(char.IsLetterOrDigit));

    /// <summary>Whether this is a standard name of the tag, or a longer or shorter form of one.</summary>
    public static bool Means(int tag, string name) => Squeezed(name) is var given && ByTag[tag].Any(standard =>
        standard.Contains(given, StringComparison.OrdinalIgnoreCase) || given.Contains(standard, StringComparison.OrdinalIgnoreCase));
}
