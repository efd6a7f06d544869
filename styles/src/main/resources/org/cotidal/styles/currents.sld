<?xml version="1.0" encoding="UTF-8"?>
<!-- The arrows or ellipses of a tidal stream atlas, over the speed in colour or alone. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>{{name}}</Name>
    <UserStyle>
      <Name>{{name}}</Name>
      <Title>{{title}}</Title>
      {{colours}}
      <FeatureTypeStyle>
        {{legend}}
        <VendorOption name="inclusion">legendOnly</VendorOption>
        <VendorOption name="transformFeatureInfo">false</VendorOption>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="cotidalCurrents"><ogc:Literal>{{full}}</ogc:Literal></ogc:Function>
        </Transformation>
        {{marks}}
        <Rule>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo>
              <ogc:PropertyName>kind</ogc:PropertyName><ogc:Literal>label</ogc:Literal>
            </ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font>
              <CssParameter name="font-family">SansSerif</CssParameter>
              <CssParameter name="font-size">10</CssParameter>
            </Font>
            <LabelPlacement>
              <PointPlacement>
                <AnchorPoint><AnchorPointX>0.5</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint>
                <Rotation><ogc:PropertyName>rotation</ogc:PropertyName></Rotation>
              </PointPlacement>
            </LabelPlacement>
            <Fill>
              <CssParameter name="fill">#1b2433</CssParameter>
            </Fill>
            <!-- Each label has room of its own, and so is the same on both sides of a tile's edge. -->
            <VendorOption name="conflictResolution">false</VendorOption>
            <VendorOption name="partials">true</VendorOption>
            <VendorOption name="goodnessOfFit">0</VendorOption>
          </TextSymbolizer>
          <VendorOption name="inclusion">mapOnly</VendorOption>
        </Rule>
        <VendorOption name="transformFeatureInfo">false</VendorOption>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
