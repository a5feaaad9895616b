<?xml version="1.0" encoding="UTF-8"?>
<Batch>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.031.001.16">
    <CorpActnNtfctn>
      <NtfctnGnlInf>
        <NtfctnId>ALT0001</NtfctnId>
        <NtfctnTp>NEWM</NtfctnTp>
        <PrcgSts><Cd><EvtCmpltnsSts>COMP</EvtCmpltnsSts><EvtConfSts>CONF</EvtConfSts></Cd></PrcgSts>
      </NtfctnGnlInf>
      <CorpActnGnlInf>
        <CorpActnEvtId>ALT2007SPEC</CorpActnEvtId>
        <OffclCorpActnEvtId>DEALT2007SPEC</OffclCorpActnEvtId>
        <EvtTp><Cd>DVCA</Cd></EvtTp>
        <MndtryVlntryEvtTp><Cd>MAND</Cd></MndtryVlntryEvtTp>
        <UndrlygScty><FinInstrmId><ISIN>DE0007600801</ISIN><Desc>ALTANA AG</Desc></FinInstrmId></UndrlygScty>
      </CorpActnGnlInf>
      <AcctDtls><ForAllAccts><IdCd>GENR</IdCd></ForAllAccts></AcctDtls>
      <CorpActnDtls>
        <DtDtls>
          <AnncmntDt><Dt><Dt>2007-03-13</Dt></Dt></AnncmntDt>
          <ExDvddDt><Dt>2007-05-04</Dt></ExDvddDt>
        </DtDtls>
        <DvddTp><Cd>SPEC</Cd></DvddTp>
      </CorpActnDtls>
      <CorpActnOptnDtls>
        <OptnNb>001</OptnNb>
        <OptnTp><Cd>CASH</Cd></OptnTp>
        <DfltPrcgOrStgInstr><DfltOptnInd>true</DfltOptnInd></DfltPrcgOrStgInstr>
        <RateAndAmtDtls><GrssDstrbtnRate><Amt Ccy="EUR">33.50</Amt></GrssDstrbtnRate></RateAndAmtDtls>
      </CorpActnOptnDtls>
    </CorpActnNtfctn>
  </Document>
  <Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.031.001.16">
    <CorpActnNtfctn>
      <NtfctnGnlInf>
        <NtfctnId>ALT0002</NtfctnId>
        <NtfctnTp>NEWM</NtfctnTp>
        <PrcgSts><Cd><EvtCmpltnsSts>COMP</EvtCmpltnsSts><EvtConfSts>CONF</EvtConfSts></Cd></PrcgSts>
      </NtfctnGnlInf>
      <CorpActnGnlInf>
        <CorpActnEvtId>ALT2007ORD</CorpActnEvtId>
        <OffclCorpActnEvtId>DEALT2007ORD</OffclCorpActnEvtId>
        <EvtTp><Cd>DVCA</Cd></EvtTp>
        <MndtryVlntryEvtTp><Cd>MAND</Cd></MndtryVlntryEvtTp>
        <UndrlygScty><FinInstrmId><ISIN>DE0007600801</ISIN><Desc>ALTANA AG</Desc></FinInstrmId></UndrlygScty>
      </CorpActnGnlInf>
      <AcctDtls><ForAllAccts><IdCd>GENR</IdCd></ForAllAccts></AcctDtls>
      <CorpActnDtls>
        <DtDtls>
          <AnncmntDt><Dt><Dt>2007-03-13</Dt></Dt></AnncmntDt>
          <ExDvddDt><Dt>2007-05-04</Dt></ExDvddDt>
        </DtDtls>
        <DvddTp><Cd>REGR</Cd></DvddTp>
      </CorpActnDtls>
      <CorpActnOptnDtls>
        <OptnNb>001</OptnNb>
        <OptnTp><Cd>CASH</Cd></OptnTp>
        <DfltPrcgOrStgInstr><DfltOptnInd>true</DfltOptnInd></DfltPrcgOrStgInstr>
        <RateAndAmtDtls><GrssDstrbtnRate><Amt Ccy="EUR">1.30</Amt></GrssDstrbtnRate></RateAndAmtDtls>
      </CorpActnOptnDtls>
    </CorpActnNtfctn>
  </Document>
</Batch>
