#!/bin/sh
# Makes the other files here from survey.geojson, with GDAL, so that our readers meet files that our writers did not make.
set -e
utm="-t_srs EPSG:32630"
ogr2ogr $utm survey.gpkg survey.geojson -nln soundings
ogr2ogr -update -t_srs EPSG:2154 survey.gpkg survey.geojson -nln swaths -dialect sqlite \
    -sql "SELECT ST_Difference(ST_Buffer(geometry, 0.02, 2), ST_Buffer(geometry, 0.01, 2)), time FROM survey"
ogr2ogr $utm -mapFieldType DateTime=String survey.shp.zip survey.geojson
ogr2ogr $utm utm.geojson survey.geojson
ogr2ogr $utm -lco GEOMETRY=AS_XYZ xyz.csv survey.geojson
ogr2ogr $utm -lco GEOMETRY=AS_WKT wkt.csv survey.geojson
gzip -9nf survey.gpkg
