/** Holds the plugin's references to GeoServer and its libraries against their jars or their sources. */
@NullMarked
package org.cotidal.geoserver.linkage;

import org.jspecify.annotations.NullMarked;
