<?xml version="1.0" encoding="UTF-8"?>
<!-- A co-tidal chart: amplitude in colour, co-range and co-phase lines, and amphidromes. -->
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
          <ogc:Function name="cotidalFeatures">
            <ogc:Function name="tides:CotidalLines">
              <ogc:Function name="parameter"><ogc:Literal>data</ogc:Literal></ogc:Function>
              <ogc:Function name="parameter"><ogc:Literal>levels</ogc:Literal><ogc:Literal>{{levels}}</ogc:Literal></ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <Title>Co-range line</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo>
              <ogc:PropertyName>kind</ogc:PropertyName><ogc:Literal>co-range</ogc:Literal>
            </ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#8a2c1c</CssParameter>
              <CssParameter name="stroke-width">
                <ogc:Function name="if_then_else">
                  {{zoomedIn}}
                  <ogc:Literal>0.8</ogc:Literal><ogc:Literal>0.5</ogc:Literal>
                </ogc:Function>
              </CssParameter>
              <CssParameter name="stroke-dasharray">4 3</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Co-phase line (Greenwich lag)</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo>
              <ogc:PropertyName>kind</ogc:PropertyName><ogc:Literal>co-phase</ogc:Literal>
            </ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#1b2433</CssParameter>
              <CssParameter name="stroke-width">
                <ogc:Function name="if_then_else">
                  {{zoomedIn}}
                  <ogc:Literal>1.1</ogc:Literal><ogc:Literal>0.7</ogc:Literal>
                </ogc:Function>
              </CssParameter>
              <CssParameter name="stroke-linejoin">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo>
              <ogc:PropertyName>kind</ogc:PropertyName><ogc:Literal>co-phase</ogc:Literal>
            </ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName>&#176;</Label>
            <Font>
              <CssParameter name="font-family">SansSerif</CssParameter>
              <CssParameter name="font-size">11</CssParameter>
              <CssParameter name="font-weight">bold</CssParameter>
            </Font>
            <LabelPlacement><LinePlacement/></LabelPlacement>
            <Halo>
              <Radius>2</Radius>
              <Fill>
                <CssParameter name="fill">#ffffff</CssParameter>
              </Fill>
            </Halo>
            <Fill>
              <CssParameter name="fill">#1b2433</CssParameter>
            </Fill>
            <Priority>2000</Priority>
            <VendorOption name="followLine">true</VendorOption>
            <VendorOption name="maxAngleDelta">20</VendorOption>
            <VendorOption name="maxDisplacement">120</VendorOption>
            <VendorOption name="repeat">450</VendorOption>
            <VendorOption name="spaceAround">6</VendorOption>
          </TextSymbolizer>
          <VendorOption name="inclusion">mapOnly</VendorOption>
        </Rule>
        <Rule>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo>
              <ogc:PropertyName>kind</ogc:PropertyName><ogc:Literal>co-range</ogc:Literal>
            </ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName>{{suffix}}</Label>
            <Font>
              <CssParameter name="font-family">SansSerif</CssParameter>
              <CssParameter name="font-size">10</CssParameter>
              <CssParameter name="font-style">italic</CssParameter>
            </Font>
            <LabelPlacement><LinePlacement/></LabelPlacement>
            <Halo>
              <Radius>2</Radius>
              <Fill>
                <CssParameter name="fill">#ffffff</CssParameter>
              </Fill>
            </Halo>
            <Fill>
              <CssParameter name="fill">#8a2c1c</CssParameter>
            </Fill>
            <Priority>1000</Priority>
            <VendorOption name="followLine">true</VendorOption>
            <VendorOption name="maxAngleDelta">20</VendorOption>
            <VendorOption name="maxDisplacement">120</VendorOption>
            <VendorOption name="repeat">450</VendorOption>
            <VendorOption name="spaceAround">6</VendorOption>
          </TextSymbolizer>
          <VendorOption name="inclusion">mapOnly</VendorOption>
        </Rule>
        <VendorOption name="transformFeatureInfo">false</VendorOption>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="cotidalFeatures">
            <ogc:Function name="tides:Amphidromes">
              <ogc:Function name="parameter"><ogc:Literal>data</ogc:Literal></ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <Title>Amphidrome, anticlockwise</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo>
              <ogc:PropertyName>rotation</ogc:PropertyName><ogc:Literal>anticlockwise</ogc:Literal>
            </ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark>
                <WellKnownName>circle</WellKnownName>
                <Fill>
                  <CssParameter name="fill">#ffffff</CssParameter>
                </Fill>
                <Stroke>
                  <CssParameter name="stroke">#1b2433</CssParameter>
                  <CssParameter name="stroke-width">0.8</CssParameter>
                </Stroke>
              </Mark>
              <Size>
                <ogc:Function name="if_then_else">
                  {{zoomedIn}}
                  <ogc:Literal>16</ogc:Literal><ogc:Literal>11</ogc:Literal>
                </ogc:Function>
              </Size>
            </Graphic>
            <VendorOption name="labelObstacle">true</VendorOption>
          </PointSymbolizer>
          <PointSymbolizer>
            <Graphic>
              <Mark>
                <WellKnownName>wkt://POLYGON((-0.31 0.05, -0.30 -0.07, -0.25 -0.18, -0.17 -0.26, -0.05 -0.31, 0.07 -0.30, 0.18 -0.25, 0.26 -0.17, 0.31 -0.05, 0.30 0.07, 0.25 0.18, 0.17 0.26, 0.05 0.31, 0.08 0.44, -0.24 0.24, 0.06 0.07, 0.04 0.21, 0.11 0.18, 0.17 0.12, 0.21 0.05, 0.21 -0.04, 0.18 -0.11, 0.12 -0.17, 0.05 -0.21, -0.04 -0.21, -0.11 -0.18, -0.17 -0.12, -0.21 -0.05, -0.21 0.04, -0.31 0.05))</WellKnownName>
                <Fill>
                  <CssParameter name="fill">#1b2433</CssParameter>
                </Fill>
              </Mark>
              <Size>
                <ogc:Function name="if_then_else">
                  {{zoomedIn}}
                  <ogc:Literal>12</ogc:Literal><ogc:Literal>8</ogc:Literal>
                </ogc:Function>
              </Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <Rule>
          <Title>Amphidrome, clockwise</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo>
              <ogc:PropertyName>rotation</ogc:PropertyName><ogc:Literal>clockwise</ogc:Literal>
            </ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark>
                <WellKnownName>circle</WellKnownName>
                <Fill>
                  <CssParameter name="fill">#ffffff</CssParameter>
                </Fill>
                <Stroke>
                  <CssParameter name="stroke">#1b2433</CssParameter>
                  <CssParameter name="stroke-width">0.8</CssParameter>
                </Stroke>
              </Mark>
              <Size>
                <ogc:Function name="if_then_else">
                  {{zoomedIn}}
                  <ogc:Literal>16</ogc:Literal><ogc:Literal>11</ogc:Literal>
                </ogc:Function>
              </Size>
            </Graphic>
            <VendorOption name="labelObstacle">true</VendorOption>
          </PointSymbolizer>
          <PointSymbolizer>
            <Graphic>
              <Mark>
                <WellKnownName>wkt://POLYGON((0.31 0.05, 0.30 -0.07, 0.25 -0.18, 0.17 -0.26, 0.05 -0.31, -0.07 -0.30, -0.18 -0.25, -0.26 -0.17, -0.31 -0.05, -0.30 0.07, -0.25 0.18, -0.17 0.26, -0.05 0.31, -0.08 0.44, 0.24 0.24, -0.06 0.07, -0.04 0.21, -0.11 0.18, -0.17 0.12, -0.21 0.05, -0.21 -0.04, -0.18 -0.11, -0.12 -0.17, -0.05 -0.21, 0.04 -0.21, 0.11 -0.18, 0.17 -0.12, 0.21 -0.05, 0.21 0.04, 0.31 0.05))</WellKnownName>
                <Fill>
                  <CssParameter name="fill">#1b2433</CssParameter>
                </Fill>
              </Mark>
              <Size>
                <ogc:Function name="if_then_else">
                  {{zoomedIn}}
                  <ogc:Literal>12</ogc:Literal><ogc:Literal>8</ogc:Literal>
                </ogc:Function>
              </Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <VendorOption name="transformFeatureInfo">false</VendorOption>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
