<!-- The constants of 35 days of hourly heights. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>tides:AnalyzeSeries</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>source</ows:Identifier>
      <wps:Data><wps:LiteralData>samples/gauge.csv</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
