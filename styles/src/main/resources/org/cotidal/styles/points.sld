<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>{{name}}</Name>
    <UserStyle>
      <Name>{{name}}</Name>
      <Title>{{title}}</Title>
      <FeatureTypeStyle>
        {{legend}}
        <VendorOption name="inclusion">legendOnly</VendorOption>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        {{classes}}
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
