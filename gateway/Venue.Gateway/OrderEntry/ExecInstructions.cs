using static QuickFix.Fields.ExecInst;

namespace Venue.Gateway.OrderEntry;

/// <summary>What the values of ExecInst(18) ask for.</summary>
internal readonly record struct ExecInstructions(bool PostOnly, bool AllOrNone, string? Refusal)
{
    /// <summary>Words to a broker, terms of other markets, and what the venue does anyway.</summary>
    private const string Harmless = "125ABCEFHJNUVXYbcfghkn";

    public static ExecInstructions Read(string values, bool cancelsOnDisconnect)
    {
        var refused = values.Where(value => value != ' ').Select(value => $"{value}").FirstOrDefault(value =>
            value is not (PARTICIPATE_DONT_INITIATE or ALL_OR_NONE) && !Harmless.Contains(value)
            && !(value == CANCEL_ON_CONNECTION_LOSS && cancelsOnDisconnect));
        return new ExecInstructions(
            values.Contains(PARTICIPATE_DONT_INITIATE),
            values.Contains(ALL_OR_NONE),
            refused is null
                ? null
                : $"ExecInst(18) {refused} is not supported; leave it out. The venue offers 6 (post-only) and G (all "
                    + "or none).");
    }
}
