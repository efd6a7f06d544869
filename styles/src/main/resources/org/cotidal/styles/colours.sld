<?xml version="1.0" encoding="UTF-8"?>
<!-- One band in colour. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>{{name}}</Name>
    <UserStyle>
      <Name>{{name}}</Name>
      <Title>{{title}}</Title>
      {{colours}}
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
