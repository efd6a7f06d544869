<Rule>
  <Title>{{label}}</Title>
  <ogc:Filter>
    {{filter}}
  </ogc:Filter>
  <PointSymbolizer>
    <Graphic>
      <Mark>
        <WellKnownName>{{shape}}</WellKnownName>
        <Fill><CssParameter name="fill">{{colour}}</CssParameter></Fill>
        <Stroke>
          <CssParameter name="stroke">#1b2433</CssParameter>
          <CssParameter name="stroke-width">1</CssParameter>
        </Stroke>
      </Mark>
      <Size>{{size}}</Size>
    </Graphic>
    <VendorOption name="labelObstacle">true</VendorOption>
  </PointSymbolizer>
  <VendorOption name="inclusion">{{inclusion}}</VendorOption>
</Rule>
