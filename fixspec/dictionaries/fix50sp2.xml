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
</overlay>
