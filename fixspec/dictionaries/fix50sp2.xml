<!-- Turns FIX 4.4's application messages into FIX 5.0 SP2's, as far as the venue reads and writes them. -->
<overlay>
  <field number="969" name="MinPriceIncrement" type="FLOAT" />
  <field number="1003" name="TradeID" type="STRING" />
  <field number="1028" name="ManualOrderIndicator" type="BOOLEAN" />
  <field number="1057" name="AggressorIndicator" type="BOOLEAN" />
  <field number="1138" name="DisplayQty" type="QTY" />
  <field number="1369" name="MassActionReportID" type="STRING" />

  <values field="ExecType" drop="1 2" />

  <!-- Types that are new in 5.0, so that each gets a BusinessMessageReject and not "invalid MsgType". -->
  <values field="MsgType" add="BI BJ BK BL BM BN BO BP BQ BR BS BT BU BV BW BX BY BZ CA CB CC CD CE" />

  <in components="Instrument" allow="MinPriceIncrement" />
  <in messages="D G" allow="DisplayQty ManualOrderIndicator" />
  <in messages="F G" allow="OrigClOrdID" />
  <in messages="H" allow="ClOrdID" />
  <in messages="8" allow="TrdMatchID AggressorIndicator" />
  <in messages="h" allow="Symbol" />
  <in messages="r" require="MassActionReportID" />
  <in messages="AN" allow="Account AccountType" />
  <in messages="AE" allow="TradeID PreviouslyReported TradeDate" />
  <in messages="AD AR" allow="TradeID ExecType" />

  <!-- The rest is what 5.0 lets a client add to the messages that the venue reads. The venue uses none of it. -->
  <any-value fields="PartyRole PartySubIDType SettlType ClearingFeeIndicator ExecInst SecurityIDSource SecurityType" />
  <any-value fields="EventType QtyType PriceType OrderRestrictions PositionEffect DiscretionInst TrdType" />
  <any-value fields="StipulationType StipulationValue TrdRegTimestampType" />
  <values field="OrdType" add="Q" />
  <values field="TimeInForce" add="8 9" />
  <values field="MDEntryType" add="D E F G H J K L M N O P Q R S T U V W X Y Z a" />
  <values field="SecurityRequestType" add="4 5 6 7 8 9" />
  <values field="SecurityListRequestType" add="5" />
  <values field="MassCancelRequestType" add="8 9 A B C" />
  <values field="MassStatusReqType" add="9 10" />
  <values field="PosReqType" add="4 5 6" />

  <in components="Instrument" tags="965-968 970 971 996 997 1049 1079 1146 1147 1151 1191-1200 1227 1242 1244 1435 1439" />
  <in messages="D G" tags="1029-1032 1082-1092 1094 1096-1114 1133" />
  <in messages="D" tags="1080 1081" />
  <in messages="c e g q x AE" tags="1300 1301" />
  <in messages="g" allow="SecurityExchange" />
  <in messages="x" tags="1465 1470 1471" />
  <in messages="V" tags="1070" />
  <in messages="AN" allow="SettlCurrency" />
  <in messages="AD AE" tags="1011 1040-1042 1123" />
  <in messages="AE" allow="TransactTime Currency SettlCurrency GrossTradeAmt TrdRptStatus LastUpdateTime" tags="1015 1390 1430" />
  <in groups="NoRelatedSym" allow="QuoteType SettlType SettlDate MDEntrySize" />
  <in groups="NoDates" allow="LastUpdateTime" />
  <in groups="NoSides" allow="OrderID OrderQty Price AggressorIndicator" tags="1005 1009 1115 1427 1444" />

  <field number="957" name="NoStrategyParameters" type="NUMINGROUP" />
  <field number="1018" name="NoInstrumentParties" type="NUMINGROUP" />
  <field number="1116" name="NoRootPartyIDs" type="NUMINGROUP" />
  <field number="1461" name="NoTargetPartyIDs" type="NUMINGROUP" />
  <in messages="V q"><component name="Parties" required="N" /></in>
  <in messages="D G">
    <component name="TrdRegTimestamps" required="N" />
    <group name="NoStrategyParameters" required="N" />
  </in>
  <in components="Instrument"><group name="NoInstrumentParties" required="N" /></in>
  <in messages="AE"><group name="NoRootPartyIDs" required="N" /></in>
  <in messages="q AF"><group name="NoTargetPartyIDs" required="N" /></in>
  <in groups="NoStrategyParameters" tags="958-960" />
  <in groups="NoInstrumentParties" tags="1019 1050 1051" />
  <in groups="NoRootPartyIDs" tags="1117-1119" />
  <in groups="NoTargetPartyIDs" tags="1462-1464" />
  <in groups="NoTrdRegTimestamps" tags="1033-1035" />
</overlay>
