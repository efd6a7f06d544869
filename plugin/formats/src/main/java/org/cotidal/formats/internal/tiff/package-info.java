/**
 * Writes tiled GeoTIFF a tile at a time, which GeoTools cannot do without JAI, and reads back the tiles of the model
 * store. Files are classic little-endian TIFF 6.0 with 32-bit floats, in longitude and latitude on WGS 84.
 */
@NullMarked
package org.cotidal.formats.internal.tiff;

import org.jspecify.annotations.NullMarked;
