namespace Venue.Engine.Values;

/// <summary>A request that cannot be carried out and changed nothing. The message says what to change.</summary>
internal sealed class RefusedException(string message, Refusal kind = Refusal.Invalid) : Exception(message)
{
    public Refusal Kind { get; } = kind;
}

internal enum Refusal
{
    Invalid,
    NotFound,
    Conflict,
    Forbidden,
}
