<Rule>
  <ogc:Filter>
    <ogc:PropertyIsEqualTo>
      <ogc:PropertyName>kind</ogc:PropertyName><ogc:Literal>{{kind}}</ogc:Literal>
    </ogc:PropertyIsEqualTo>
  </ogc:Filter>
  <LineSymbolizer>
    <Stroke>
      <CssParameter name="stroke">{{colour}}</CssParameter>
      <CssParameter name="stroke-width"><ogc:PropertyName>weight</ogc:PropertyName></CssParameter>
      <CssParameter name="stroke-linejoin">round</CssParameter>
      <CssParameter name="stroke-linecap">round</CssParameter>
    </Stroke>
  </LineSymbolizer>
</Rule>
