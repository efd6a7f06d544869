<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans
                           http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="cotidalStatus" class="org.cotidal.geoserver.PluginStatus"/>
  <bean id="cotidalWpsBeans" class="org.cotidal.geoserver.WpsBeans"/>

  <!-- The viewer, served by GeoServer's own publisher of resources. -->
  <bean id="cotidalViewerMapping" class="org.springframework.web.servlet.handler.SimpleUrlHandlerMapping">
    <property name="alwaysUseFullPath" value="true"/>
    <!-- The parser that Spring has used by default since version 6 ignores alwaysUseFullPath. -->
    <property name="patternParser"><null/></property>
    <property name="mappings">
      <props>
        <prop key="/cotidal">cotidalViewerRedirect</prop>
        <prop key="/cotidal/">cotidalViewerRedirect</prop>
        <prop key="/cotidal/index.html">classpathPublisher</prop>
        <prop key="/cotidal/viewer/**">classpathPublisher</prop>
      </props>
    </property>
  </bean>
  <bean id="cotidalViewerRedirect" class="org.springframework.web.servlet.mvc.ParameterizableViewController">
    <property name="view">
      <bean class="org.springframework.web.servlet.view.RedirectView">
        <property name="url" value="/cotidal/index.html"/>
        <property name="contextRelative" value="true"/>
      </bean>
    </property>
  </bean>
</beans>
