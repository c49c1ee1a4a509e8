namespace Venue.Engine.Values;

internal enum RejectReason : byte
{
    Other,
    UnknownSymbol,
    MarketClosed,
    ExceedsLimit,
    TooLate,
    UnknownOrder,
    Duplicate,
    Unsupported,
    IncorrectQuantity,
}

/// <summary>Why a request was refused, with a text that says what to change.</summary>
internal record Rejection(RejectReason Reason, string Text)
{
    /// <summary>The code that a script gives, in place of the reason's own.</summary>
    public int? Code { get; init; }
}
