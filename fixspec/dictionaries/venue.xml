<!-- The venue's own inbound tags, in every version: self-trade prevention, by the standard's numbers and by ICE's. -->
<overlay>
  <field number="2362" name="SelfMatchPreventionID" type="STRING" />
  <field number="2964" name="SelfMatchPreventionInstruction" type="STRING" />
  <field number="9821" name="IceSelfMatchPreventionID" type="STRING" />
  <field number="9822" name="IceSelfMatchPreventionInstruction" type="STRING" />

  <in messages="D G AB AC" allow="SelfMatchPreventionID SelfMatchPreventionInstruction" />
  <in messages="D G AB AC" allow="IceSelfMatchPreventionID IceSelfMatchPreventionInstruction" />
</overlay>
