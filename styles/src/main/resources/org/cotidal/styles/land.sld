<?xml version="1.0" encoding="UTF-8"?>
<!-- Land, to lie over the sea's layers. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>{{name}}</Name>
    <UserStyle>
      <Name>{{name}}</Name>
      <Title>Land</Title>
      <FeatureTypeStyle>
        <Rule>
          <Title>Land</Title>
          <PolygonSymbolizer>
            <Fill><CssParameter name="fill">#dedcd6</CssParameter></Fill>
            <Stroke>
              <CssParameter name="stroke">#66645f</CssParameter>
              <CssParameter name="stroke-width">0.7</CssParameter>
              <CssParameter name="stroke-linejoin">round</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
