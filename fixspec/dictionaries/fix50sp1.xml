<!-- Turns FIX 5.0 SP2 into SP1, as far as the messages that the venue reads and writes. -->
<overlay>
  <drop-fields tags="1427-4999" />
  <values field="MsgType" drop="CC CD CE" />

  <!-- The values that this version lists, in the messages that the venue reads and writes. -->
  <any-value fields="QuoteCondition" />
  <values field="SecurityType" drop="FXNDF FXSPOT FXFWD FXSWAP" />
  <values field="MDEntryType" drop="Y Z a W X" />
  <values field="SecurityTradingStatus" drop="26" />
  <values field="HaltReason" drop="0 1 2 3 4 5" add="D E I M P X" />
  <values field="PartyRole" drop="82 83 84 85" />
  <values field="OrderRestrictions" drop="F" />
  <values field="MassCancelRequestType" drop="B C" />
  <values field="MassCancelResponse" drop="B C" />
  <values field="MassCancelRejectReason" drop="10 11" />
  <values field="MassStatusReqType" drop="9 10" />
  <values field="PosType" drop="DLT CEA SEA" />
  <values field="PosAmtType" drop="ICPN ACPN CPN IACPN CMTM ICMTM DLV BANK COLAT" />
  <values field="PosReqType" drop="6" />
  <values field="TrdRegTimestampType" drop="7" />
  <values tag="959" drop="25 26 27 28 29" />
  <values tag="996" drop="Alw" />
  <values tag="1081" drop="4" />
  <values tag="1084" drop="4" />
  <values tag="1196" drop="PCTPAR" />
  <values tag="1197" drop="CDS CDSD" />
</overlay>
