/**
 * Local netCDF files, classic and netCDF-4, behind {@link org.cotidal.formats.netcdf.NetcdfFile}. Values come unpacked
 * as the CF conventions say, in the file's own units, with NaN where one is missing.
 */
@NullMarked
package org.cotidal.formats.netcdf;

import org.jspecify.annotations.NullMarked;
