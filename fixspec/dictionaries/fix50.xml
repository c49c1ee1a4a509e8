<!-- Turns FIX 5.0 SP1 into 5.0, as far as the messages that the venue reads and writes. -->
<overlay>
  <drop-fields tags="1140-4999" />
  <values field="MsgType" drop="BQ BR BS BT BU BV BW BX BY BZ CA CB" />
  <in messages="F G AC" require="OrigClOrdID" />
  <in messages="H AC" require="ClOrdID" />

  <!-- The values that this version lists, in the messages that the venue reads and writes. -->
  <any-value fields="QuoteCondition TradingSessionID TradingSessionSubID" />
  <values field="ExecInst" drop="l m n o p q r s t" />
  <values field="SecurityIDSource" drop="M" />
  <values field="TimeInForce" drop="8 9" />
  <values field="PositionEffect" drop="N D" />
  <values field="CxlRejReason" drop="7 8" />
  <values field="OrdRejReason" drop="16" />
  <values field="SecurityType" drop="? OOC IRS BDN CAMM CAN CTB CDS CMB EUFRN FRN PROV SLQN TB TLQN TMCP" add="WLD" />
  <values field="StipulationType" drop="AVFICO AVSIZE MAXBAL POOL ROLLTYPE REFTRADE REFPRIN REFINT AVAILQTY BROKERCREDIT
      INTERNALPX INTERNALQTY LEAVEQTY MAXORDQTY ORDRINCR PRIMARY SALESCREDITOVR TRADERCREDIT DISCOUNT YTM" />
  <values field="MDEntryType" drop="S R T U V" />
  <values field="TradeCondition" drop="1 AV 2 3 4" />
  <values field="MDUpdateAction" drop="5" />
  <values field="CorporateAction" drop="W" />
  <values field="SecurityRequestType" drop="4 5 6 7 8 9" />
  <values field="SecurityTradingStatus" drop="24 25" />
  <values field="PartyRole" drop="79 80 81" />
  <values field="OrderRestrictions" drop="B C D E" />
  <values field="MassCancelRequestType" drop="8 9 A" />
  <values field="MassCancelResponse" drop="8 9 A" />
  <values field="MassCancelRejectReason" drop="7 8 9" />
  <values field="SecurityListRequestType" drop="5" />
  <values field="MatchType" drop="8" add="60 61 62 63 64 65" />
  <values field="PosType" drop="PNTN" />
  <values field="PartySubIDType" drop="33" />
  <values field="ExpirationCycle" drop="2" />
  <values field="TrdType" drop="48 49 50 51 52 53 54 55" />
  <values field="TrdSubType" drop="33 34 35 36 37 38 39" />
  <values field="LastLiquidityInd" drop="4" />
  <values field="EventType" drop="7 8 9 11 10 12 13 14 15 16 17 18 19" />
  <values field="InstrAttribType" drop="23 24 25 26 27 28 29" />
  <values tag="1094" add="6" />
  <values tag="1115" drop="9" />
  <values tag="1123" drop="5" />
</overlay>
