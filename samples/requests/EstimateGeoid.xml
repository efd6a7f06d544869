<!-- Adds topography and geoid to "atlantic". So small a sea cannot give W0, so it is given. Needs FitModel.xml. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>tides:EstimateGeoid</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>model</ows:Identifier>
      <wps:Data><wps:LiteralData>atlantic</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>gravity</ows:Identifier>
      <wps:Data><wps:LiteralData>samples/gravity.gfc.gz</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>w0</ows:Identifier>
      <wps:Data><wps:LiteralData>62636853.4</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
