<!-- The load tide at Onsala and Brest, as a BLQ file. Needs ImportModel.xml. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>tides:ComputeLoading</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>model</ows:Identifier>
      <wps:Data><wps:LiteralData>sample</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>points</ows:Identifier>
      <wps:Data><wps:LiteralData>11.9264,57.3958;-4.4966,48.3805</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>frame</ows:Identifier>
      <wps:Data><wps:LiteralData>CM</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="text/plain"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
