<FeatureTypeStyle>
  <Transformation>
    <ogc:Function name="cotidalImage"><ogc:Literal>{{band}}</ogc:Literal></ogc:Function>
  </Transformation>
  <Rule>
    <RasterSymbolizer>
      <ColorMap type="{{type}}">
        <!-- The first entry only heads the legend, which would cross out a wholly transparent one. -->
        <ColorMapEntry color="#ffffff" opacity="0.01" quantity="-1E30" label="{{title}}"/>
        {{entries}}
      </ColorMap>
    </RasterSymbolizer>
  </Rule>
  <VendorOption name="inclusion">{{inclusion}}</VendorOption>
  <VendorOption name="transformFeatureInfo">false</VendorOption>
</FeatureTypeStyle>
