using Venue.Engine.Values;

namespace Venue.FixSpec.Names;

/// <summary>
/// The names for text that belongs to no one session, such as a rule: the standard's, and then each dictionary's.
/// </summary>
internal sealed class Vocabulary(IEnumerable<UserDictionary?> dictionaries)
{
    private readonly List<FixNames> _theirs =
        [.. dictionaries.OfType<UserDictionary>().Distinct().Select(each => FixNames.For(FixVersion.Fix44, each))];

    public static Vocabulary Standard { get; } = new([]);

    /// <summary>Reads by the first names that will do.</summary>
    /// <exception cref="RefusedException">None would. It is the last dictionary's refusal.</exception>
    public T Read<T>(Func<FixNames, T> read)
    {
        var names = FixNames.Standard;
        foreach (var next in _theirs)
        {
            try
            {
                return read(names);
            }
            catch (RefusedException)
            {
                names = next;
            }
        }

        return read(names);
    }
}
