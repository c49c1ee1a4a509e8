namespace Venue.Engine.Orders;

/// <summary>What the rules for scripted answers need of a request. It has this only while there are any.</summary>
/// <param name="Fields">Every field's bare value, under its key.</param>
/// <param name="IsPlayable">
/// Whether its only fault is a term that no book offers, which a script can do without.
/// </param>
/// <param name="Echo">In that case, what goes back to the client on each report.</param>
internal sealed record AsSent(ClientFields Fields, bool IsPlayable = false, ClientFields Echo = default)
{
    /// <summary>In that case too, the names of the terms that no book offers.</summary>
    public string? UnsupportedTerms { get; init; }

    /// <summary>The quote that a new order would trade on.</summary>
    public string? QuoteId { get; init; }
}
