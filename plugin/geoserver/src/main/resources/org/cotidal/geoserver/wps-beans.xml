<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans
                           http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="cotidalFormats" class="org.cotidal.geoserver.WpsFormats">
    <constructor-arg ref="wpsResourceManager"/>
  </bean>
  <bean id="cotidalRequestLimit" class="org.cotidal.geoserver.RequestLimit"/>
  <bean id="cotidalHost" class="org.cotidal.geoserver.ServerHost" init-method="install" destroy-method="uninstall">
    <constructor-arg ref="resourceLoader"/>
  </bean>
</beans>
