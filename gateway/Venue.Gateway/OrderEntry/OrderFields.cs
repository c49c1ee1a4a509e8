using System.Collections.Frozen;
using Venue.FixSpec;

namespace Venue.Gateway.OrderEntry;

internal enum Treatment : byte
{
    /// <summary>It cannot change how the order trades.</summary>
    Ignored,
    Honoured,

    /// <summary>It comes back on every report of the order.</summary>
    Echoed,
    HonouredAndEchoed,

    /// <summary>It would change how the order trades, in a way that the venue does not offer.</summary>
    Refused,
}

/// <param name="Treatment">What the venue does with these fields.</param>
/// <param name="Names">As FIX 5.0 SP2 spells them. A group goes by its counter.</param>
/// <param name="Advice">Why they are refused, or what to send instead.</param>
/// <param name="Unless">The values that ask for nothing, and so are let through.</param>
internal sealed record FieldClass(Treatment Treatment, string Names, string Advice = "", string Unless = "")
{
    public IEnumerable<(string Name, int Tag)> Fields =>
        Names.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(name =>
                (name, (int)(typeof(Tags).GetField(name) ?? typeof(VenueTags).GetField(name))!.GetRawConstantValue()!));
}

/// <summary>
/// What the venue does with each field of an order or a replace, in any version. A test holds it complete.
/// </summary>
internal static class OrderFields
{
    public static IReadOnlyList<FieldClass> Table { get; } =
    [
        new(
            Treatment.Honoured,
            """
            ClOrdID OrigClOrdID OrderID Account Symbol Side OrderQty OrdType Price StopPx TimeInForce ExpireTime
            ExpireDate MaxFloor DisplayQty NoLegs EffectiveTime SelfMatchPreventionID
            SelfMatchPreventionInstruction IceSelfMatchPreventionID IceSelfMatchPreventionInstruction
            """),
        new(
            Treatment.HonouredAndEchoed,
            """
            ExecInst MinQty MaxShow SecurityID SecurityIDSource MaturityMonthYear MaturityDay MaturityDate
            SecurityType CFICode Currency SecurityExchange SettlType SettlDate
            """),
        new(
            Treatment.Echoed,
            """
            NoPartyIDs SecondaryClOrdID ClOrdLinkID ListID ClientID ExecBroker Rule80A
            ClearingFirm ClearingAccount OrderCapacity OrderRestrictions AccountType CustOrderCapacity
            AcctIDSource ComplianceID SolicitedFlag PositionEffect ManualOrderIndicator
            CustOrderHandlingInst OrderHandlingInstSource
            """),
        new(Treatment.Refused, "PutOrCall OptAttribute ExerciseStyle", "the venue lists no options"),
        new(Treatment.Refused, "StrikePrice", "the venue lists no options", Unless: "0"),
        new(Treatment.Refused, "SymbolSfx", "name the instrument by its whole symbol"),
        new(Treatment.Refused, "CashOrderQty OrderPercent", "give the quantity in OrderQty(38)", Unless: "0"),
        new(Treatment.Refused, "QtyType", "give the quantity in units or contracts", Unless: "0 1"),
        new(Treatment.Refused, "QuantityType", "give the quantity in shares, contracts or currency", Unless: "1 2 5 6"),
        new(Treatment.Refused, "PriceType", "give the price as the book quotes it", Unless: "1 2 3 6"),
        new(Treatment.Refused, "Spread Yield BenchmarkPrice", "give the price as the book quotes it", Unless: "0"),
        new(
            Treatment.Refused,
            """
            PegOffsetValue PegMoveType PegOffsetType PegLimitType PegRoundDirection PegScope
            """,
            "the venue has no pegged orders", Unless: "0"),
        new(
            Treatment.Refused,
            """
            PegPriceType PegSecurityIDSource PegSecurityID PegSymbol PegSecurityDesc
            """,
            "the venue has no pegged orders"),
        new(Treatment.Refused, "DiscretionInst", "the venue has no discretionary orders"),
        new(
            Treatment.Refused,
            """
            DiscretionOffsetValue DiscretionMoveType DiscretionOffsetType DiscretionLimitType
            DiscretionRoundDirection DiscretionScope
            """,
            "the venue has no discretionary orders", Unless: "0"),
        new(
            Treatment.Refused,
            """
            TargetStrategy TargetStrategyParameters ParticipationRate NoStrategyParameters
            """,
            "the venue runs no strategies", Unless: "0"),
        new(
            Treatment.Refused,
            """
            TriggerType TriggerAction TriggerPrice TriggerSymbol TriggerSecurityID TriggerSecurityIDSource
            TriggerSecurityDesc TriggerPriceType TriggerPriceTypeScope TriggerPriceDirection TriggerNewPrice
            TriggerOrderType TriggerNewQty TriggerTradingSessionID TriggerTradingSessionSubID
            """,
            "use a stop order with StopPx(99)"),
        new(
            Treatment.Refused,
            """
            SecondaryDisplayQty DisplayLowQty DisplayHighQty DisplayMinIncr RefreshQty
            """,
            "an iceberg shows MaxFloor(111) each time", Unless: "0"),
        new(Treatment.Refused, "DisplayMethod", "an iceberg shows MaxFloor(111) each time", Unless: "1"),
        new(Treatment.Refused, "DisplayWhen", "an iceberg shows MaxFloor(111) each time", Unless: "2"),
        new(
            Treatment.Refused, "MatchIncrement",
            "an order trades any lots at any price within its limit", Unless: "0 1"),
        new(
            Treatment.Refused, "MaxPriceLevels PriceProtectionScope NoStipulations",
            "an order trades any lots at any price within its limit", Unless: "0"),
        new(Treatment.Refused, "RefOrderID RefOrderIDSource", "an order trades with the best one, not a named one"),
        new(
            Treatment.Refused, "OrderQty2 SettlDate2 Price2 SwapPoints ForexReq",
            "the venue has no swaps or currency deals beside an order", Unless: "0 N"),
        new(Treatment.Refused, "MultilegPriceMethod", "the price is that of the whole spread", Unless: "0 1"),
        new(
            Treatment.Ignored,
            """
            NetMoney AccruedInterestRate AccruedInterestAmt DividendYield
            Commission CommType HandlInst IOIID Text TransactTime AllocID TradeDate NoAllocs ProcessCode
            ExDestination Issuer SecurityDesc LocateReqd QuoteID SettlCurrency PrevClosePx CoveredOrUncovered
            CustomerOrFirm BenchmarkCurveCurrency BenchmarkCurveName BenchmarkCurvePoint CouponRate
            CouponPaymentDate IssueDate RepurchaseTerm RepurchaseRate Factor TradeOriginationDate
            ContractMultiplier YieldType RepoCollateralSecurityType RedemptionDate CreditRating EncodedIssuerLen
            EncodedIssuer EncodedSecurityDescLen EncodedSecurityDesc EncodedTextLen EncodedText NoTradingSessions
            GTBookingInst NoSecurityAltID Product RoundingDirection RoundingModulus CountryOfIssue
            StateOrProvinceOfIssue LocaleOfIssue CommCurrency CancellationRights MoneyLaunderingStatus Designation
            FundRenewWaiv RegistID InstrRegistry CashMargin MultiLegRptTypeReq OrigOrdModTime DayBookingInst
            BookingUnit PreallocMethod ClearingFeeIndicator BenchmarkPriceType ContractSettlMonth Pool
            YieldRedemptionDate YieldRedemptionPrice YieldRedemptionPriceType BenchmarkSecurityID YieldCalcDate
            NoUnderlyings BenchmarkSecurityIDSource SecuritySubType NoTrdRegTimestamps BookingType TerminationType
            NoEvents DatedDate InterestAccrualDate CPProgram CPRegType MarginRatio AgreementDesc AgreementID
            AgreementDate StartDate EndDate AgreementCurrency DeliveryType StrikeCurrency SecurityStatus
            SettleOnOpenFlag StrikeMultiplier StrikeValue MinPriceIncrement PositionLimit NTPositionLimit
            UnitOfMeasure TimeUnit NoInstrumentParties CustDirectedOrder ReceivedDeptID InstrmtAssignmentMethod
            MaturityTime PreTradeAnonymity ExDestinationIDSource MinPriceIncrementAmount UnitOfMeasureQty
            SecurityGroup SecurityXMLLen SecurityXML SecurityXMLSchema RiskFreeRate PriceUnitOfMeasure
            PriceUnitOfMeasureQty SettlMethod OptPayoutAmount PriceQuoteMethod ValuationMethod ListMethod CapPrice
            FloorPrice ProductComplex FlexProductEligibilityIndicator FlexibleIndicator MultilegModel
            ContractMultiplierUnit FlowScheduleType RestructuringType Seniority NotionalPercentageOutstanding
            OriginalNotionalPercentageOutstanding AttachmentPoint DetachmentPoint StrikePriceDeterminationMethod
            StrikePriceBoundaryMethod StrikePriceBoundaryPrecision UnderlyingPriceDeterminationMethod
            OptPayoutType NoComplexEvents
            """),
    ];

    private static readonly FrozenDictionary<int, (FieldClass Class, string Name)> ByTag = Table
        .SelectMany(row => row.Fields, (row, field) => KeyValuePair.Create(field.Tag, (row, field.Name)))
        .ToFrozenDictionary();

    private static readonly Treatment[] Treatments =
    [
        .. Enumerable.Range(0, ByTag.Keys.Max() + 1)
            .Select(tag => ByTag.GetValueOrDefault(tag).Class?.Treatment ?? Treatment.Ignored),
    ];

    /// <summary>One more than the highest tag in the table.</summary>
    public static int TagCount => Treatments.Length;

    /// <summary>A tag that no version has in an order is the client's own, and is ignored.</summary>
    public static Treatment TreatmentOf(int tag) => (uint)tag < Treatments.Length ? Treatments[tag] : Treatment.Ignored;

    /// <summary>The fields of an instrument that no catalogue has, and that only a tolerant session may name.</summary>
    public static bool DescribesInstrument(int tag) =>
        tag is Tags.PutOrCall or Tags.StrikePrice or Tags.SymbolSfx or Tags.OptAttribute or Tags.ExerciseStyle
            or Tags.SecurityType or Tags.CFICode;

    /// <summary>Such as "MinQty(110)".</summary>
    public static string Label(int tag) =>
        ByTag.TryGetValue(tag, out var field) ? $"{field.Name}({tag})" : $"Tag {tag}";

    /// <summary>Null if the value asks for nothing.</summary>
    public static string? WhyRefused(int tag, string value)
    {
        var row = ByTag[tag].Class;
        return row.Unless.Split(' ').Contains(decimal.TryParse(value, out var number) ? $"{number:0.########}" : value)
            ? null
            : $"{Label(tag)} is not supported: {row.Advice}. Leave it out.";
    }
}
