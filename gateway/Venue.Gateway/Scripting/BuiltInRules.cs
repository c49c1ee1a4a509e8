using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.FixSpec;

namespace Venue.Gateway.Scripting;

/// <summary>The rules that answer a tolerant session where the user's do not.</summary>
internal static class BuiltInRules
{
    private static readonly Lazy<List<Rule>> All = new(() => RuleReader.Standard.Parse("built-in", Text));

    public static string Text
    {
        get
        {
            using var reader = new StreamReader(typeof(BuiltInRules).Assembly.GetManifestResourceStream("built-in")!);
            return reader.ReadToEnd();
        }
    }

    /// <summary>Null too where the version has no such message.</summary>
    public static Rule? For(Firm firm, FixVersion version, string type, ClientFields fields) =>
        FixDictionaries.For(version).Messages.ContainsKey(type)
            ? All.Value.Find(rule => rule.OnMessage?.Type == type && rule.Holds(firm, fields))
            : null;
}
