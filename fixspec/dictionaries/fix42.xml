<!-- Turns FIX 4.4 into FIX 4.2, as far as the messages that the venue reads and writes. -->
<overlay major="4" minor="2">
  <keep-messages types="0 1 2 3 4 5 6 7 8 9 A B C D E F G H J K L M N P Q R S T V W X Y Z a b c d e f g h i j k l m" />
  <drop-fields tags="220-222 224-230 232-260 447-4999" />

  <field number="20" name="ExecTransType" type="CHAR">
    <value enum="0" description="NEW" />
    <value enum="1" description="CANCEL" />
    <value enum="2" description="CORRECT" />
    <value enum="3" description="STATUS" />
  </field>
  <field number="47" name="Rule80A" type="CHAR" />
  <field number="76" name="ExecBroker" type="STRING" />
  <field number="109" name="ClientID" type="STRING" />
  <field number="204" name="CustomerOrFirm" type="INT" />
  <field number="205" name="MaturityDay" type="DAYOFMONTH" />
  <field number="319" name="RatioQty" type="QTY" />
  <field number="370" name="OnBehalfOfSendingTime" type="UTCTIMESTAMP" />
  <field number="439" name="ClearingFirm" type="STRING" />
  <field number="440" name="ClearingAccount" type="STRING" />

  <in messages="header" allow="OnBehalfOfSendingTime" />
  <in components="Instrument" allow="MaturityDay" />
  <in messages="D F G H 8 9" allow="ClientID ExecBroker" />
  <in messages="D G 8" allow="Rule80A ClearingFirm ClearingAccount" />
  <in messages="D G" allow="CustomerOrFirm" require="HandlInst" />
  <in messages="F" allow="SolicitedFlag" />
  <in messages="8" require="ExecTransType" />
  <in messages="c d" drop="SubscriptionRequestType">
    <group name="NoRelatedSym" required="N">
      <field name="UnderlyingSymbol" required="N" />
      <field name="RatioQty" required="N" />
      <field name="Side" required="N" />
    </group>
  </in>
  <in groups="NoRelatedSym" allow="TradingSessionID" tags="305-310 312-318 435 436" />
  <in messages="d" require="TotNoRelatedSym" />
  <in messages="S" drop="Side OrderQtyData SettlType Account SettlCurrFxRateCalc CommType Commission ExDestination PriceType
      SpreadOrBenchmarkCurveData Text EncodedTextLen EncodedText" />
  <in messages="P" drop="SecurityType NoAllocs" />

  <!-- The values that this version lists, in the messages that the venue reads and writes. -->
  <any-value fields="SymbolSfx UnderlyingPutOrCall MessageEncoding PriceType CxlRejResponseTo MultiLegReportingType" />
  <values field="CommType" drop="4 5 6" />
  <values field="ExecInst" drop="H J K Q X Y Z a b c d e" />
  <values field="SecurityIDSource" drop="A B C D E F G H I J" />
  <values field="OrdType" drop="J K L M" />
  <values field="Rule80A" add="A B C D E F H J K L M N O P R S T U W X Y Z" />
  <values field="Side" drop="A B C D E F G" />
  <values field="TimeInForce" drop="7" />
  <values field="PositionEffect" drop="R F" />
  <values field="CxlRejReason" drop="4 5 6 99" />
  <values field="OrdRejReason" drop="9 10 11 12 13 14 15 99" />
  <values field="MiscFeeType" drop="10 11 12" />
  <values field="ExecType" drop="F G H I" />
  <values field="SecurityType" drop="EUSUPRA FAC FADN PEF SUPRA DUAL EUCORP XLINKD STRUCT YANK BRADY EUSOV TBOND TINT TIPS
      TCAL TPRN TNOTE TBILL REPO FORWARD BUYSELL SECLOAN SECPLEDGE TERM RVLV RVLVTRM BRIDGE LOFC SWING DINP DEFLTED WITHDRN
      REPLACD MATURED AMENDED RETIRED BN BOX CL DN EUCD EUCP LQN MTN ONITE PN PZFJ STN XCN YCD ABS CMBS IET MBS PFAND TBA AN
      COFO COFP GO MT RAN REV SPCLA SPCLO SPCLT TAN TAXA TECP TRAN VRDN MLEG ?" add="FHA FHL FN GN GOVT MUNI RP RVRP SL USTB
      ZOO" />
  <values field="CustomerOrFirm" add="0 1" />
  <values field="MDEntryType" drop="A B C" />
  <values field="TradeCondition" drop="P Q R" />
  <values field="MDReqRejReason" drop="9 A B C" />
  <values field="OpenCloseSettlFlag" drop="3 4 5" />
  <values field="FinancialStatus" drop="2" />
  <values field="SecurityTradingStatus" drop="21 22 23" />
  <values field="TradSesStatus" drop="0 6" />
  <values field="SessionRejectReason" drop="12 13 14 15 16 17 99" />
  <values field="ExecRestatementReason" drop="6 7 8 9" />
  <values field="BusinessRejectReason" drop="6 7" />
  <values field="DiscretionInst" drop="6" />
</overlay>
