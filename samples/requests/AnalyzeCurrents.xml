<!-- The ellipse of M2 in a day of made-up currents, which come with the request. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>tides:AnalyzeCurrents</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>data</ows:Identifier>
      <wps:Data><wps:ComplexData mimeType="text/csv"><![CDATA[time,speed (knots),direction (toward)
2025-06-01T00:00Z,1.33,60
2025-06-01T01:00Z,1.67,60
2025-06-01T02:00Z,1.62,60
2025-06-01T03:00Z,1.19,60
2025-06-01T04:00Z,0.49,60
2025-06-01T05:00Z,0.31,240
2025-06-01T06:00Z,1.01,240
2025-06-01T07:00Z,1.43,240
2025-06-01T08:00Z,1.47,240
2025-06-01T09:00Z,1.11,240
2025-06-01T10:00Z,0.45,240
2025-06-01T11:00Z,0.35,60
2025-06-01T12:00Z,1.08,60
2025-06-01T13:00Z,1.57,60
2025-06-01T14:00Z,1.69,60
2025-06-01T15:00Z,1.41,60
2025-06-01T16:00Z,0.81,60
2025-06-01T17:00Z,0.02,60
2025-06-01T18:00Z,0.74,240
2025-06-01T19:00Z,1.30,240
2025-06-01T20:00Z,1.50,240
2025-06-01T21:00Z,1.30,240
2025-06-01T22:00Z,0.76,240
2025-06-01T23:00Z,0.01,60
2025-06-02T00:00Z,0.79,60
2025-06-02T01:00Z,1.40,60
]]></wps:ComplexData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>constituents</ows:Identifier>
      <wps:Data><wps:LiteralData>M2</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
