using Venue.Certifier.Scenarios;

namespace Venue.Certifier.Grading;

internal interface IProgressView
{
    void Begin(Scenario scenario, int number, int count);

    /// <summary>Tells the client's operator what to do now.</summary>
    void Ask(string words);

    void Note(string words);

    void End(ScenarioResult result);
}
