<?xml version="1.0" encoding="UTF-8"?>
<!-- One band in colour, with labelled contours between its classes. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>{{name}}</Name>
    <UserStyle>
      <Name>{{name}}</Name>
      <Title>{{title}}</Title>
      {{colours}}
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="cotidalFeatures">
            <ogc:Function name="tides:CotidalLines">
              <ogc:Function name="parameter"><ogc:Literal>data</ogc:Literal></ogc:Function>
              <ogc:Function name="parameter"><ogc:Literal>band</ogc:Literal><ogc:Literal>{{band}}</ogc:Literal></ogc:Function>
              <ogc:Function name="parameter"><ogc:Literal>levels</ogc:Literal><ogc:Literal>{{levels}}</ogc:Literal></ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#39424f</CssParameter>
              <CssParameter name="stroke-width">0.7</CssParameter>
              <CssParameter name="stroke-linejoin">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName>{{suffix}}</Label>
            <Font>
              <CssParameter name="font-family">SansSerif</CssParameter>
              <CssParameter name="font-size">11</CssParameter>
            </Font>
            <LabelPlacement><LinePlacement/></LabelPlacement>
            <Halo>
              <Radius>2</Radius>
              <Fill>
                <CssParameter name="fill">#ffffff</CssParameter>
              </Fill>
            </Halo>
            <Fill>
              <CssParameter name="fill">#39424f</CssParameter>
            </Fill>
            <Priority>1000</Priority>
            <VendorOption name="followLine">true</VendorOption>
            <VendorOption name="maxAngleDelta">20</VendorOption>
            <VendorOption name="maxDisplacement">120</VendorOption>
            <VendorOption name="repeat">450</VendorOption>
            <VendorOption name="spaceAround">6</VendorOption>
          </TextSymbolizer>
        </Rule>
        <VendorOption name="inclusion">mapOnly</VendorOption>
        <VendorOption name="transformFeatureInfo">false</VendorOption>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
