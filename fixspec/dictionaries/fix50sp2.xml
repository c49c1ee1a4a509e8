<!-- Turns FIX 4.4's application messages into FIX 5.0 SP2's, as far as the venue reads and writes them. -->
<overlay>
  <field number="969" name="MinPriceIncrement" type="FLOAT" />
  <field number="1003" name="TradeID" type="STRING" />
  <field number="1028" name="ManualOrderIndicator" type="BOOLEAN" />
  <field number="1057" name="AggressorIndicator" type="BOOLEAN" />
  <field number="1138" name="DisplayQty" type="QTY" />
  <field number="1369" name="MassActionReportID" type="STRING" />

  <!-- Types that are new in 5.0, so that each gets a BusinessMessageReject and not "invalid MsgType". -->
  <values field="MsgType" add="BI BJ BK BL BM BN BO BP BQ BR BS BT BU BV BW BX BY BZ CA CB CC CD CE" />

  <in components="Instrument" allow="Symbol MinPriceIncrement" />
  <in messages="D G AB AC" allow="DisplayQty ManualOrderIndicator" />
  <in messages="F G AC" allow="OrigClOrdID" />
  <in messages="AC" allow="ClOrdID" />
  <in messages="AB AC" tags="1069 1377 1378 1380" />
  <in groups="NoLegs" tags="685 998 1000 1001 1017 1212 1224 1358 1379 1381 1383 1384 1420-1423 1436 1440" />
  <in messages="H" allow="ClOrdID" />
  <in messages="8" allow="TrdMatchID AggressorIndicator" />
  <in messages="h" allow="Symbol" />
  <in messages="r" require="MassActionReportID" />
  <in messages="AN" allow="Account AccountType" />
  <in messages="AE" allow="TradeID PreviouslyReported TradeDate" />
  <in messages="AD AR" allow="TradeID ExecType" />
  <in messages="N" tags="1385" />
  <in groups="NoMDEntries" allow="MDEntryID" />

  <!-- The rest is what 5.0 lets a client add to the messages that the venue reads. The venue uses none of it. -->

  <in components="Instrument" tags="965-968 970 971 996 997 1049 1079 1146 1147 1151 1191-1200 1227 1242 1244 1435 1439" />
  <in messages="D G AB AC" tags="1029-1032 1082-1092 1094 1096-1114 1133" />
  <in messages="AB AC" tags="1190" />
  <in messages="D AB" tags="1080 1081" />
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
  <in messages="D G AB AC">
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

  <!-- The values that this version lists, in the messages that the venue reads and writes. -->
  <any-value fields="StipulationValue QuoteCondition UnderlyingPutOrCall" />
  <values field="ExecInst" add="f j g h i k l m n o p q r s t" />
  <values field="SecurityIDSource" add="L K M" />
  <values field="OrdType" add="Q" />
  <values field="TimeInForce" add="8 9" />
  <values field="SettlType" add="C B" />
  <values field="PositionEffect" add="N D" />
  <values field="CxlRejReason" add="18 7 8" />
  <values field="OrdRejReason" add="18 16" />
  <values field="MiscFeeType" add="13 14" />
  <values field="ExecType" drop="1 2" add="J K L" />
  <values field="SecurityType" add="UST USTB OOP OOF CASH OOC IRS BDN CAMM CAN CTB CDS CMB EUFRN FRN PROV SLQN TB TLQN TMCP
      FXNDF FXSPOT FXFWD FXSWAP" />
  <values field="StipulationType" add="REDEMPTION AVFICO AVSIZE MAXBAL POOL ROLLTYPE REFTRADE REFPRIN REFINT AVAILQTY
      BROKERCREDIT INTERNALPX INTERNALQTY LEAVEQTY MAXORDQTY ORDRINCR PRIMARY SALESCREDITOVR TRADERCREDIT DISCOUNT YTM" />
  <values field="MDEntryType" add="D E F G H J K L M N O P Q S R T U V Y Z a W X" />
  <values field="TradeCondition" add="Y Z S T U V W X 0 a b c d e f g h i j k l m n o p q r s t u v w x y z AA AB AC AD AE AF
      AG AH AI AJ AK AL AM AN AO AP AQ AR AS AT 1 AV 2 3 4" />
  <values field="MDUpdateAction" add="3 4 5" />
  <values field="MDReqRejReason" add="D" />
  <values field="FinancialStatus" add="3" />
  <values field="CorporateAction" add="F G H I J K L M N O P Q R S T U V W" />
  <values field="SecurityRequestType" add="4 5 6 7 8 9" />
  <values field="SecurityTradingStatus" add="24 25 26" />
  <values field="HaltReason" drop="I X P D E M" add="0 1 2 3 4 5" />
  <values field="TradingSessionID" add="1 2 3 4 5 6" />
  <values field="ExecRestatementReason" add="10 99 11" />
  <values field="BusinessRejectReason" add="18" />
  <values field="DiscretionInst" add="7" />
  <values field="PriceType" add="13 14 15 16 17 18 19" />
  <values field="PartyRole" add="60 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 39 40 61 62 63 64 65 66 67 68 69
      70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85" />
  <values field="TradeReportTransType" add="5" />
  <values field="ContAmtType" add="10 11 12 13 14 15" />
  <values field="OrderRestrictions" add="B C D E F" />
  <values field="MassCancelRequestType" add="8 9 A B C" />
  <values field="MassCancelResponse" add="8 9 A B C" />
  <values field="MassCancelRejectReason" add="7 8 9 10 11" />
  <values field="SecurityListRequestType" add="5" />
  <values field="TradSesStatusRejReason" add="99" />
  <values field="MatchType" add="A1 A2 A3 A4 A5 M3 M4 M5 M6 AQ M1 M2 MT S1 S2 S3 S4 S5 1 2 3 4 5 6 7 8" />
  <values field="MassStatusReqType" add="9 10" />
  <values field="TradingSessionSubID" add="1 2 3 4 5 6 7" />
  <values field="ClearingFeeIndicator" add="1 2 3 4 5 9" />
  <values field="PosType" add="RCV CAA DN EP PNTN DLT CEA SEA" />
  <values field="PosAmtType" add="SETL ICPN ACPN CPN IACPN CMTM ICMTM DLV BANK COLAT" />
  <values field="SettlSessID" add="ITD RTH ETH EOD" />
  <values field="PosReqType" add="4 5 6" />
  <values field="TradeRequestResult" drop="10" add="99" />
  <values field="TradeReportRejectReason" drop="10" add="99" />
  <values field="TrdRegTimestampType" add="6 7" />
  <values field="PartySubIDType" add="1 10 11 12 13 14 15 16 17 18 19 2 20 21 22 23 24 25 26 3 4 5 6 7 8 9 27 28 29 30 31 32
      33" />
  <values field="TradeAllocIndicator" add="3 4 5" />
  <values field="ExpirationCycle" add="2" />
  <values field="TrdType" add="11 12 13 14 15 16 17 18 19 20 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42
      43 44 45 46 47 48 49 50 51 52 53 54 55" />
  <values field="TrdSubType" add="0 1 2 3 4 5 6 7 8 9 10 11 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35
      36 37 38 39" />
  <values field="TargetStrategy" add="1 2 3" />
  <values field="LastLiquidityInd" add="4" />
  <values field="QtyType" add="2" />
  <values field="TradeReportType" add="8 9 10 11 12 13 14 15" />
  <values field="EventType" add="5 6 7 8 9 11 10 12 13 14 15 16 17 18 19" />
  <values field="InstrAttribType" add="23 24 25 26 27 28 29" />
  <values field="CPProgram" add="1 2 99" />
  <values field="TrdRptStatus" add="3" />
  <values tag="959" add="1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29" />
  <values tag="965" add="1 2" />
  <values tag="996" add="MWh MMBtu Bbl Gal t tn MMbbl lbs oz_tr USD Bcf Bu Alw" />
  <values tag="997" add="S Min H D Wk Mo Yr" />
  <values tag="1015" add="0 1" />
  <values tag="1031" type="MULTIPLEVALUESTRING" add="ADD AON CNH DIR E.W FOK IO IOC LOO LOC MAO MAC MOO MOC MQT NH OVD PEG
      RSV S.W SCL TMO TS WRK" />
  <values tag="1032" add="1" />
  <values tag="1033" add="A AR D IN IS O PF PR PT S T" />
  <values tag="1034" add="1" />
  <values tag="1035" type="MULTIPLEVALUESTRING" add="ADD AON CNH DIR E.W FOK IO IOC LOO LOC MAO MAC MOO MOC MQT NH OVD PEG
      RSV S.W SCL TMO TS WRK" />
  <values tag="1070" add="0 1 2 3 4" />
  <values tag="1081" add="0 1 2 3 4" />
  <values tag="1083" add="1 2" />
  <values tag="1084" add="1 2 3 4" />
  <values tag="1092" add="0 1 2 3" />
  <values tag="1094" add="1 2 3 4 5 7 8 9" />
  <values tag="1100" add="1 2 3 4" />
  <values tag="1101" add="1 2 3" />
  <values tag="1107" add="1 2 3 4 5 6" />
  <values tag="1108" add="0 1 2 3" />
  <values tag="1109" add="U D" />
  <values tag="1111" add="1 2" />
  <values tag="1115" add="1 2 3 4 5 6 7 8 9" />
  <values tag="1123" add="0 1 2 3 4 5" />
  <values tag="1133" add="B C D E G" />
  <values tag="1193" add="C P" />
  <values tag="1194" add="0 1 2" />
  <values tag="1196" add="STD INX INT PCTPAR" />
  <values tag="1197" add="EQTY FUT FUTDA CDS CDSD" />
  <values tag="1198" add="0 1" />
  <values tag="1377" add="0 1 2" />
  <values tag="1378" add="0 1 2 3 4 5" />
  <values tag="1390" add="0 1 2" />
  <values tag="1430" add="E P X" />
  <values tag="1435" add="0 1 2" />
  <values tag="1439" add="0 1 2 3 4" />
  <values tag="1470" add="1 2 3 4" />
  <values tag="1471" add="1 2 3" />

  <!-- CustOrderHandlingInst as futures clients send it: the FIA's execution sources, from a later extension pack. -->
  <values tag="1031" add="A B C D E F G H W X Y" />
</overlay>
