<!-- Not Categorize, for which newer GeoServers list a rule once for each class in the legend. -->
<ogc:Function name="lessThan">
  <ogc:Function name="env"><ogc:Literal>wms_scale_denominator</ogc:Literal><ogc:Literal>0</ogc:Literal></ogc:Function>
  <ogc:Function name="parseDouble"><ogc:Literal>1.2E8</ogc:Literal></ogc:Function>
</ogc:Function>
