<!-- Constants at the repeat points of three years of altimetry. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>tides:AnalyzeTracks</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>source</ows:Identifier>
      <wps:Data><wps:LiteralData>samples/tracks.csv.gz</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>constituents</ows:Identifier>
      <wps:Data><wps:LiteralData>M2,S2,N2,K1,O1</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
