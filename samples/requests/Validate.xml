<!-- Compares "sample" with the gauges of the tropical Pacific. Needs ImportModel.xml. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>tides:Validate</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>model</ows:Identifier>
      <wps:Data><wps:LiteralData>sample</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>source</ows:Identifier>
      <wps:Data><wps:LiteralData>samples/constants.csv</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>bbox</ows:Identifier>
      <wps:Data><wps:LiteralData>160,-25,-120,25</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
