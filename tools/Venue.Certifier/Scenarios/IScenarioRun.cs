using Venue.Certifier.Wire;
using Venue.Gateway.Faults;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Scenarios;

/// <summary>What a scenario's actions can do while it runs.</summary>
internal interface IScenarioRun
{
    PrivateVenue Venue { get; }

    SessionRelay Sessions { get; }

    Task SendTestRequestAsync(SessionRole session);

    Task SendNewsAsync(SessionRole session, string headline, List<string> lines);

    Task DoFaultAsync(SessionRole session, Fault fault);

    Task ReleaseAsync();

    Task QuietAsync(SessionRole session, TimeSpan time);
}
