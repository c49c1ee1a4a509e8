using Venue.Engine.Values;

namespace Venue.Testing;

/// <summary>
/// The venue refused a configuration or a call, or an awaited message did not come. The message says why.
/// </summary>
public sealed class TestVenueException : Exception
{
    internal TestVenueException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    internal static T From<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (RefusedException refusal)
        {
            throw new TestVenueException(refusal.Message);
        }
    }
}
