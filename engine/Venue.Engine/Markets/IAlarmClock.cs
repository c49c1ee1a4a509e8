namespace Venue.Engine.Markets;

internal interface IAlarmClock
{
    /// <summary>Has the market looked at again no later than this.</summary>
    void WakeBy(Market market, Instant time);
}
