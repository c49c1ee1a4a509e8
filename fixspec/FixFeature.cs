namespace Venue.FixSpec;

/// <summary>What later versions of FIX added to what the venue and its tools write, oldest first.</summary>
internal enum FixFeature
{
    /// <summary>ExecType(150) tells of trades, corrections and status, in place of ExecTransType(20).</summary>
    EventExecTypes,

    /// <summary>NewOrderMultileg, the NoLegs group and the security type MLEG.</summary>
    Legs,
    SecondaryIds,
    SecurityLists,
    TradeCapture,
    Password,
    SecurityStatusText,
    SessionStatusReject,
    NotAuthorizedReason,
    DuplicateCancelReason,
    UnsupportedOrderReason,
    PreOpenStatus,

    /// <summary>The reject reason 99, and the reason for a wrong quantity.</summary>
    OtherReason,
    LiquidityIndicator,
    CopyIndicator,

    /// <summary>An answer in several messages quotes its request, and says which message is the last.</summary>
    AnswerCounts,

    /// <summary>
    /// TradeReportType(856), TrdType(828), acknowledgements, and TradeReportTransType(487) as a number.
    /// </summary>
    TradeReportWorkflow,
    VolumeEntries,
    TheoreticalPrice,
    Fixt,

    /// <summary>QuoteCondition(276) can say that a price is implied.</summary>
    ImpliedCondition,
    TickSize,
    MassActionReportId,

    /// <summary>TradingSessionID(336) is one of the standard's names, so Symbol(55) names the product.</summary>
    StandardSessionIds,

    /// <summary>A trade report's side ends with its order's identifiers, and no longer begins with them.</summary>
    SideOrderDetail,
    SnapshotEntryIds,
}

internal static class FixFeatures
{
    public static bool Has(this FixVersion version, FixFeature feature) => version >= feature switch
    {
        <= FixFeature.PreOpenStatus => FixVersion.Fix43,
        <= FixFeature.TheoreticalPrice => FixVersion.Fix44,
        <= FixFeature.TickSize => FixVersion.Fix50,
        <= FixFeature.StandardSessionIds => FixVersion.Fix50Sp1,
        _ => FixVersion.Fix50Sp2,
    };

    /// <summary>FIX 4.3 alone lacks the security type FUT, and says it with CFICode(461).</summary>
    public static bool HasFutureType(this FixVersion version) => version != FixVersion.Fix43;
}
