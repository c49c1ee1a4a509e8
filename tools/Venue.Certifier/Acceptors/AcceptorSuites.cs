using Venue.Certifier.Acceptors.Cases;
using Venue.Engine.Values;

namespace Venue.Certifier.Acceptors;

internal static class AcceptorSuites
{
    /// <summary>A report says which of the standard's cases no initiator can bring about unattended.</summary>
    public const string Scope = "The numbers are those of FIX 4.4, volume 2. "
        + "Not tested, since they need the acceptor's operator or an agreed profile: 9, 14l, 14n, 16, the rest of 17, "
        + "and 18.";

    /// <summary>The session cases are in the standard's order, which has 2S before 2a.</summary>
    public static IReadOnlyList<AcceptorCase> All { get; } =
    [
        .. LogonCases.All.Concat(HeaderCases.All).Concat(TimerCases.All)
            .Concat(RecoveryCases.All).Concat(ResendCases.All).Concat(ValidationCases.All)
            .OrderBy(each => int.Parse(string.Concat(each.Id.TakeWhile(char.IsAsciiDigit))))
            .ThenBy(each => each.Id, StringComparer.Ordinal),
        .. OrderCases.All,
    ];

    /// <summary>Suites and cases add up. With neither, every case is chosen.</summary>
    public static List<AcceptorCase> Choose(string[] suites, string[] ids)
    {
        if (suites.FirstOrDefault(suite => All.All(each => each.Suite != suite)) is { } strange)
            throw new RefusedException($"There is no suite '{strange}' for an acceptor; choose session or orders.");
        if (ids.FirstOrDefault(id => All.All(each => each.Id != id)) is { } unknown)
            throw new RefusedException($"There is no case '{unknown}'; see `venue certify --acceptor --list`.");

        return
        [
            .. All.Where(each => (suites, ids) is ([], []) || suites.Contains(each.Suite) || ids.Contains(each.Id))
        ];
    }
}
