"""Writes the grids in this folder with GDAL, and in places.csv where PROJ puts their cells.

Each is a bed 10 m deep of 12 by 10 cells, with a pit of 30 m at column 3, row 2, and no value at column 8, row 6.
"""
import os

import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()
gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
os.chdir(os.path.dirname(os.path.abspath(__file__)))
lines = ["file,pitLon,pitLat,gapLon,gapLat,belowLowWater"]


def system(text):
    srs = osr.SpatialReference()
    srs.SetFromUserInput(text)
    srs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return srs


def make(name, crs, at=(3, 54), cell=100, turn=0, factor=-1, offset=0, gap="nodata", low=False, labels=None):
    srs, flat = system(crs), system(crs.split("+")[0] if crs.startswith("EPSG") else crs)
    x, y, _ = osr.CoordinateTransformation(system("EPSG:4326"), flat).TransformPoint(*at)
    cos, sin = cell * np.cos(np.radians(turn)), cell * np.sin(np.radians(turn))
    place = (x, cos, sin, y, sin, -cos)
    bed = np.full((10, 12), 10.0)
    bed[2, 3] = 30
    values = bed * factor + offset
    shown = np.full(bed.shape, 255)
    shown[6, 8] = 0
    values[6, 8] = {"nodata": -5000, "fill": -32768}.get(gap, values[6, 8])
    grid = gdal.GetDriverByName("MEM").Create("", 12, 10, 2 if gap == "alpha" else 1, gdal.GDT_Float32)
    grid.SetSpatialRef(srs)
    grid.SetGeoTransform(place)
    band = grid.GetRasterBand(1)
    band.WriteArray(values)
    band.SetMetadata(labels or {})
    if offset:
        band.SetScale(-1 / factor)
        band.SetOffset(offset / factor)
    if gap == "nodata":
        band.SetNoDataValue(-5000)
    elif gap == "alpha":
        grid.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
        grid.GetRasterBand(2).WriteArray(shown)
    elif gap in ("mask", "msk"):
        grid.CreateMaskBand(gdal.GMF_PER_DATASET)
        band.GetMaskBand().WriteArray(shown)
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES" if gap == "mask" else "NO")
    driver = {"tif": "GTiff", "nc": "netCDF", "asc": "AAIGrid", "xyz": "XYZ"}[name.split(".")[1]]
    options = {"GTiff": ["COMPRESS=DEFLATE"], "netCDF": ["WRITE_GDAL_HISTORY=NO"]}.get(driver, [])
    gdal.GetDriverByName(driver).CreateCopy(name, grid, options=options + (["ALPHA=YES"] if gap == "alpha" else []))
    if driver == "XYZ":
        with open(name.replace(".xyz", ".prj"), "w") as prj:
            prj.write(srs.ExportToWkt())
    back = osr.CoordinateTransformation(flat, system("EPSG:4326"))
    spots = [back.TransformPoint(*gdal.ApplyGeoTransform(place, *node))[:2] for node in ((3.5, 2.5), (8.5, 6.5))]
    lines.append(",".join([name] + ["%.7f" % part for spot in spots for part in spot] + [str(low).lower()]))


make("utm.nc", "EPSG:25831")
make("esri.asc", "EPSG:25831")
make("points.xyz", "EPSG:3035", gap="fill")
make("mercator.asc", "EPSG:3857")
make("lat-depth.tif", "EPSG:25831+5861", factor=1, low=True)
make("state-plane.tif", "EPSG:2263+6360", at=(-73.7, 40.3), cell=300, factor=-3937 / 1200)
make("own-crs.tif", "+proj=tmerc +lon_0=2 +k=0.9999 +x_0=1000 +ellps=GRS80")
make("polar.tif", "EPSG:3413", at=(179.99, 75))
make("rotated.tif", "EPSG:32631", turn=30)
make("ed50.tif", "EPSG:4230", cell=0.002)
make("packed.tif", "EPSG:4326", cell=0.001, factor=-100, offset=500, gap="fill")
make("mask.tif", "EPSG:4326", cell=0.001, gap="mask")
make("mask-beside.tif", "EPSG:4326", cell=0.001, gap="msk")
make("alpha.tif", "EPSG:4326", cell=0.001, gap="alpha")
make("inland-down.nc", "EPSG:4326", at=(20, 0), cell=0.001, factor=1, labels={"positive": "down"})
make("sdn.nc", "EPSG:4326", cell=0.001, low=True, labels={"sdn_parameter_urn": "SDN:P01::HGHTALAT"})
with open("places.csv", "w") as out:
    out.write("\n".join(lines) + "\n")
