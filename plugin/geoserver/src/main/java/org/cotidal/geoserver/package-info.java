/**
 * What the processes need of GeoServer: who is calling, uploads and results over WPS, and the catalog. The beans are
 * package-private, and nothing here names the servlet API, which differs between GeoServer 2 and 3.
 */
@NullMarked
package org.cotidal.geoserver;

import org.jspecify.annotations.NullMarked;
