<Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.039.001.13">
  <CorpActnCxlAdvc>
    <CxlAdvcGnlInf>
      <CxlRsnCd>WITH</CxlRsnCd>
      <PrcgSts><EvtCmpltnsSts>COMP</EvtCmpltnsSts><EvtConfSts>CONF</EvtConfSts></PrcgSts>
    </CxlAdvcGnlInf>
    <CorpActnGnlInf>
      <CorpActnEvtId>ALT2007SPEC</CorpActnEvtId>
      <OffclCorpActnEvtId>DEALT2007SPEC</OffclCorpActnEvtId>
      <EvtTp><Cd>DVCA</Cd></EvtTp>
      <MndtryVlntryEvtTp><Cd>MAND</Cd></MndtryVlntryEvtTp>
      <FinInstrmId><ISIN>DE0007600801</ISIN></FinInstrmId>
    </CorpActnGnlInf>
    <AcctsDtls><ForAllAccts><IdCd>GENR</IdCd></ForAllAccts></AcctsDtls>
  </CorpActnCxlAdvc>
</Document>
