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
