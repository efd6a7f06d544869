<Rule>
  <Name>{{limit}}</Name>
  <Title>{{label}}</Title>
  <PolygonSymbolizer>
    <Fill>
      <CssParameter name="fill">{{colour}}</CssParameter>
      <CssParameter name="fill-opacity">{{opacity}}</CssParameter>
    </Fill>
  </PolygonSymbolizer>
  <VendorOption name="inclusion">legendOnly</VendorOption>
</Rule>
