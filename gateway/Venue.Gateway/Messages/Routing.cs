namespace Venue.Gateway.Messages;

/// <summary>The header fields that say who a message is from and for, beyond the two CompIDs.</summary>
internal static class Routing
{
    /// <summary>The tag that carries this one's value on the way back, or 0 if it is no routing field.</summary>
    public static int Reversed(int tag) => tag switch
    {
        Tags.SenderSubID => Tags.TargetSubID,
        Tags.TargetSubID => Tags.SenderSubID,
        Tags.SenderLocationID => Tags.TargetLocationID,
        Tags.TargetLocationID => Tags.SenderLocationID,
        Tags.OnBehalfOfCompID => Tags.DeliverToCompID,
        Tags.DeliverToCompID => Tags.OnBehalfOfCompID,
        Tags.OnBehalfOfSubID => Tags.DeliverToSubID,
        Tags.DeliverToSubID => Tags.OnBehalfOfSubID,
        Tags.OnBehalfOfLocationID => Tags.DeliverToLocationID,
        Tags.DeliverToLocationID => Tags.OnBehalfOfLocationID,
        _ => 0,
    };

    public static bool Has(int tag) => Reversed(tag) != 0;
}
