package org.cotidal.geoserver;

import org.geoserver.platform.ModuleStatusImpl;

/** The plugin's line among the modules on GeoServer's status page. */
final class PluginStatus extends ModuleStatusImpl {
    PluginStatus() {
        super("cotidal", "Cotidal", "Tide models through WPS");
        setVersion(PluginStatus.class.getPackage().getImplementationVersion());
        boolean wps = WpsBeans.wpsIsInstalled();
        setAvailable(wps);
        setMessage(wps ? "The processes are in the WPS namespace 'tides'." : WpsBeans.MISSING);
    }
}
