package org.cotidal.geoserver;

import java.util.logging.Logger;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.xml.XmlBeanDefinitionReader;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/** Adds the plugin's beans if the WPS extension is there. Without it they would stop GeoServer from starting. */
final class WpsBeans implements BeanDefinitionRegistryPostProcessor {
    static final String MISSING = "Cotidal needs GeoServer's WPS extension. Install it and restart.";

    static boolean wpsIsInstalled() {
        return ClassUtils.isPresent("org.geoserver.wps.ppio.PPIOFactory", WpsBeans.class.getClassLoader());
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        if (wpsIsInstalled()) {
            new XmlBeanDefinitionReader(registry)
                    .loadBeanDefinitions(new ClassPathResource("wps-beans.xml", WpsBeans.class));
        } else {
            Logger.getLogger(WpsBeans.class.getPackageName()).severe(MISSING);
        }
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {}
}
