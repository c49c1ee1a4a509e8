<!-- Turns FIX 4.4 into FIX 4.3, as far as the messages that the venue reads and writes. -->
<overlay major="4" minor="3">
  <keep-messages types="0 1 2 3 4 5 6 7 8 9 A B C D E F G H J K L M N P Q R S T V W X Y Z a b c d e f g h i j k l m n o p q r s
      t u v w x y z AA AB AC AD AE AF AG AH AI" />
  <drop-fields tags="660-4999" />

  <field number="47" name="Rule80A" type="CHAR" />
  <field number="370" name="OnBehalfOfSendingTime" type="UTCTIMESTAMP" />

  <in messages="header" allow="OnBehalfOfSendingTime" />
  <in groups="NoPartyIDs" allow="PartySubID" />
  <in groups="NoNestedPartyIDs" allow="NestedPartySubID" />
  <in groups="NoSides" allow="ClearingFeeIndicator" />
  <in messages="D G 8" allow="Rule80A" />
  <in messages="D G AB AC" require="HandlInst" />
  <in messages="D G AB AC 8" allow="QuantityType NetMoney" />
  <in messages="D G" allow="AccruedInterestRate AccruedInterestAmt" />
  <in messages="AE" require="ExecType" />
  <in messages="S" drop="Side OrderQtyData Stipulations NoLegs OrderCapacity PriceType SpreadOrBenchmarkCurveData YieldData" />
  <in messages="P" drop="AllocType MatchStatus Product SecurityType NoAllocs" />

  <!-- The values that this version lists, in the messages that the venue reads and writes. -->
  <any-value fields="SymbolSfx PositionEffect SettlCurrFxRateCalc BenchmarkCurveName StipulationType StipulationValue
      UnderlyingPutOrCall MessageEncoding MultiLegReportingType RoundingDirection CancellationRights ExecPriceType
      FundRenewWaiv ContAmtType MassCancelRejectReason MultiLegRptTypeReq CustOrderCapacity DayBookingInst BookingUnit
      PreallocMethod ClearingFeeIndicator" />
  <values field="ExecInst" drop="Z a b c d e" />
  <values field="SecurityIDSource" drop="H I J" />
  <values field="Rule80A" add="A B C D E F H I J K L M N O P R S T U W X Y Z" />
  <values field="Side" drop="D E F G" />
  <values field="SettlType" add="A" />
  <values field="CxlRejReason" drop="99" />
  <values field="OrdRejReason" drop="13 14 15 99" />
  <values field="MiscFeeType" drop="10 11 12" />
  <values field="SecurityType" drop="EUSUPRA FAC FADN PEF SUPRA FUT OPT EUCORP EUSOV TNOTE TBILL REPO FORWARD BUYSELL SECLOAN
      SECPLEDGE DN EUCD EUCP YCD PFAND TBA" add="UST USTB DP RP RVRP POOL" />
  <values field="YieldType" drop="VALUE1_32" add="AVGLIFE LONGEST SHORTEST" />
  <values field="MDEntryType" drop="B C" />
  <values field="OpenCloseSettlFlag" drop="5" />
  <values field="SessionRejectReason" drop="99" />
  <values field="ExecRestatementReason" drop="9" />
  <values field="DiscretionInst" drop="6" />
  <values field="PriceType" drop="9 10 11" />
  <values field="PartyIDSource" drop="G H I" />
  <values field="PartyRole" drop="21 22 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38" />
  <values field="Product" drop="13" />
  <values field="TradeReportTransType" type="CHAR" drop="0 1 2 3 4" add="N C R" />
  <values field="InstrRegistry" add="Code ZZ" />
  <values field="MatchType" add="A1 A2 A3 A4 A5 AQ S1 S2 S3 S4 S5 M1 M2 MT M1 M2 M3 M4 M5 M6 MT" />
  <values field="ClearingInstruction" drop="11 12 13" />
</overlay>
