namespace Venue.Engine.Orders;

/// <summary>What few orders have. It lies apart, so that the others do not pay for it.</summary>
/// <param name="MinQuantity">What must trade at once if anything does; <see cref="Whole"/> for all or none.</param>
/// <param name="Fields">What goes back to the client on every report.</param>
/// <param name="Symbol">What its client calls the instrument, where that is not the book's symbol.</param>
internal sealed record OrderExtras(long MinQuantity, ClientFields Fields, string? Symbol)
{
    public const long Whole = long.MaxValue;

    public static OrderExtras? Of(long minQuantity, ClientFields fields, string? symbol) =>
        minQuantity == 0 && fields.Bytes is null && symbol is null ? null : new(minQuantity, fields, symbol);
}
