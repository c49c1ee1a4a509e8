<!-- Turns FIX 4.4's session layer into FIXT.1.1. -->
<overlay type="FIXT" major="1" minor="1">
  <field number="1128" name="ApplVerID" type="STRING" />
  <field number="1129" name="CstmApplVerID" type="STRING" />
  <field number="1130" name="RefApplVerID" type="STRING" />
  <field number="1131" name="RefCstmApplVerID" type="STRING" />
  <field number="1137" name="DefaultApplVerID" type="STRING" />
  <field number="1156" name="ApplExtID" type="INT" />
  <field number="1406" name="RefApplExtID" type="INT" />
  <field number="1407" name="DefaultApplExtID" type="INT" />
  <field number="1408" name="DefaultCstmApplVerID" type="STRING" />
  <field number="1409" name="SessionStatus" type="INT" />

  <in messages="header" allow="ApplVerID ApplExtID CstmApplVerID" />
  <in messages="A" require="DefaultApplVerID" allow="DefaultApplExtID DefaultCstmApplVerID SessionStatus NewPassword Text" />
  <in messages="5" allow="SessionStatus" />
  <in messages="3 j" allow="RefApplVerID RefApplExtID RefCstmApplVerID" />
</overlay>
