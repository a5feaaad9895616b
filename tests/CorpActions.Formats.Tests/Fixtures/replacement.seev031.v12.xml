<Document xmlns="urn:iso:std:iso:20022:tech:xsd:seev.031.001.12">
  <CorpActnNtfctn>
    <NtfctnGnlInf>
      <NtfctnTp>REPL</NtfctnTp>
      <PrcgSts><Cd><EvtCmpltnsSts>COMP</EvtCmpltnsSts><EvtConfSts>UCON</EvtConfSts></Cd></PrcgSts>
    </NtfctnGnlInf>
    <PrvsNtfctnId><Id>ALT0001</Id></PrvsNtfctnId>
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
        <ExDvddDt><Dt><Dt>2007-05-04</Dt></Dt></ExDvddDt>
      </DtDtls>
      <DvddTp><Cd>SPEC</Cd></DvddTp>
    </CorpActnDtls>
    <CorpActnOptnDtls>
      <OptnNb>001</OptnNb>
      <OptnTp><Cd>CASH</Cd></OptnTp>
      <DfltPrcgOrStgInstr><DfltOptnInd>true</DfltOptnInd></DfltPrcgOrStgInstr>
      <RateAndAmtDtls><GrssDvddRate><Amt Ccy="EUR">33.50</Amt></GrssDvddRate></RateAndAmtDtls>
    </CorpActnOptnDtls>
  </CorpActnNtfctn>
</Document>
