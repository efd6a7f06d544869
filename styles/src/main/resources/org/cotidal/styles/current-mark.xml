<Rule>
  <ogc:Filter>
    <ogc:PropertyIsEqualTo>
      <ogc:PropertyName>kind</ogc:PropertyName><ogc:Literal>{{kind}}</ogc:Literal>
    </ogc:PropertyIsEqualTo>
  </ogc:Filter>
  <LineSymbolizer>
    <Stroke>
      <CssParameter name="stroke">{{colour}}</CssParameter>
      <CssParameter name="stroke-width"><ogc:PropertyName>weight</ogc:PropertyName></CssParameter>
      <CssParameter name="stroke-linejoin">round</CssParameter>
      <CssParameter name="stroke-linecap">round</CssParameter>
    </Stroke>
  </LineSymbolizer>
  <VendorOption name="inclusion">mapOnly</VendorOption>
</Rule>
<Rule>
  <Name>{{kind}}</Name>
  <Title>{{label}}</Title>
  <PointSymbolizer>
    <Graphic>
      <Mark>
        <WellKnownName>wkt://MULTILINESTRING({{lines}})</WellKnownName>
        <Stroke>
          <CssParameter name="stroke">{{colour}}</CssParameter>
          <CssParameter name="stroke-width">1.4</CssParameter>
        </Stroke>
      </Mark>
      <Size>14</Size>
    </Graphic>
  </PointSymbolizer>
  <VendorOption name="inclusion">legendOnly</VendorOption>
</Rule>
