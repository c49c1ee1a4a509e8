namespace Venue.Injector;

/// <summary>Seeks the highest rate that passes: it doubles until one fails, then halves the gap a few times.</summary>
internal sealed class Ramp(double firstRate)
{
    private const int MostSteps = 24;
    private const int Refinements = 4;

    private double? _lowestFailed;
    private int _steps;
    private int _refined;

    public double? HighestPassed { get; private set; }

    public bool HasFoundLimit => _lowestFailed is not null;

    /// <summary>The rate to try, or null when the search is over.</summary>
    public double? Next => _steps == MostSteps || _refined == Refinements ? null
        : _lowestFailed is { } failed ? ((HighestPassed ?? 0) + failed) / 2
        : 2 * HighestPassed ?? firstRate;

    public void Record(double rate, bool passed)
    {
        _steps++;
        _refined += HasFoundLimit ? 1 : 0;
        if (passed)
            HighestPassed = rate;
        else
            _lowestFailed = rate;
    }
}
