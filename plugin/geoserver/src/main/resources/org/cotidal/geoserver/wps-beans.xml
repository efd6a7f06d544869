<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans
                           http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="cotidalUploadFormats" class="org.cotidal.geoserver.UploadFormats">
    <constructor-arg ref="wpsResourceManager"/>
  </bean>
  <bean id="cotidalResultFormats" class="org.cotidal.geoserver.ResultFormats"/>
  <bean id="cotidalGzipUploads" class="org.cotidal.geoserver.GzipUploads"/>
  <bean id="cotidalRequestLimit" class="org.cotidal.geoserver.RequestLimit"/>
  <bean id="cotidalForgeryGuard" class="org.cotidal.geoserver.ForgeryGuard"/>
  <bean id="cotidalWcsNoData" class="org.cotidal.geoserver.WcsNoData">
    <constructor-arg ref="rawCatalog"/>
  </bean>
  <bean id="cotidalStore" class="org.cotidal.geoserver.ServerHost" factory-method="locateStore">
    <constructor-arg ref="resourceLoader"/>
  </bean>
  <bean id="cotidalRights" class="org.cotidal.geoserver.LayerRights">
    <constructor-arg ref="secureCatalog"/>
    <constructor-arg ref="accessRulesDao"/>
  </bean>
  <bean id="cotidalServiceRights" class="org.cotidal.geoserver.ServiceRights">
    <constructor-arg ref="geoServer"/>
    <constructor-arg ref="serviceRulesDao"/>
  </bean>
  <bean id="cotidalTiles" class="org.cotidal.geoserver.TileCaches">
    <constructor-arg ref="gwcFacade"/>
  </bean>
  <bean id="cotidalCatalog" class="org.cotidal.geoserver.CatalogEditor">
    <constructor-arg ref="rawCatalog"/>
    <constructor-arg ref="configurationLock"/>
    <constructor-arg ref="cotidalTiles"/>
    <constructor-arg ref="cotidalRights"/>
  </bean>
  <bean id="cotidalKeeper" class="org.cotidal.geoserver.EditionKeeper">
    <constructor-arg ref="cotidalStore"/>
    <constructor-arg ref="cotidalCatalog"/>
  </bean>
  <bean id="cotidalPublisher" class="org.cotidal.geoserver.LayerPublisher">
    <constructor-arg ref="cotidalKeeper"/>
    <constructor-arg ref="cotidalCatalog"/>
    <constructor-arg ref="cotidalRights"/>
  </bean>
  <bean id="cotidalHost" class="org.cotidal.geoserver.ServerHost" init-method="install" destroy-method="uninstall">
    <constructor-arg ref="cotidalStore"/>
    <constructor-arg ref="cotidalPublisher"/>
    <constructor-arg ref="cotidalServiceRights"/>
    <constructor-arg ref="cotidalForgeryGuard"/>
  </bean>
</beans>
