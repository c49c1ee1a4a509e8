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

  <values field="ExecType" drop="F G H I" />
  <values field="Side" drop="A B C D E F G" />
  <values field="TimeInForce" drop="7" />
  <values field="OrdType" drop="J K L M" />
  <values field="MDEntryType" drop="A B C" />

  <any-value fields="SymbolSfx SecurityType MessageEncoding" />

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
</overlay>
