using System.Collections;
using NUnit.Framework.Interfaces;

namespace Venue.Engine.Tests.Support;

/// <summary>The seeds of a random test: the usual few, or as many as VENUE_SEEDS says, or only VENUE_SEED.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class SeedsAttribute(int usual) : NUnitAttribute, IParameterDataSource
{
    public IEnumerable GetData(IParameterInfo parameter) => Choose(usual);

    public static IEnumerable<int> Choose(int usual) =>
        Setting("VENUE_SEED") is { } only ? [only] : Enumerable.Range(1, Setting("VENUE_SEEDS") ?? usual);

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? int.Parse(value) : null;
}

internal static class Chances
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool Chance(this Random random, int percent) => random.Next(100) < percent;
}
