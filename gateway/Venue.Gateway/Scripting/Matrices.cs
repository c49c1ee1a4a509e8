using Venue.Engine.Values;

namespace Venue.Gateway.Scripting;

/// <summary>The rule files that play the order state change matrices of FIX 4.4, volume 4.</summary>
internal static class Matrices
{
    public const string Prefix = "matrix:";

    public static IReadOnlyDictionary<string, string> Unplayable { get; } = new Dictionary<string, string>(
        StringComparer.OrdinalIgnoreCase)
    {
        ["E.1.a"] = "its order comes by telephone, so there is no request for a rule to take",
        ["H.1.b"] = "it needs a stock split, and the venue has no corporate actions",
        ["L.1.b"] = "its order gives a sum of money and no quantity",
    };

    public static IReadOnlyList<string> Ids { get; } =
    [
        .. typeof(Matrices).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..]).Order(StringComparer.Ordinal),
    ];

    public static string Text(string id, Func<string, RefusedException> refuse)
    {
        if (Unplayable.TryGetValue(id, out var reason))
            throw refuse($"the venue cannot play this matrix, since {reason}.");

        var known = Ids.FirstOrDefault(known => known.Equals(id, StringComparison.OrdinalIgnoreCase))
            ?? throw refuse($"there is no such matrix; did you mean {Spelling.Nearest(id, Ids)}?");
        using var reader = new StreamReader(typeof(Matrices).Assembly.GetManifestResourceStream(Prefix + known)!);
        return reader.ReadToEnd();
    }
}
