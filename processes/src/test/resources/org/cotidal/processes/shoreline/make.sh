#!/bin/sh
# Makes the other files here from land.geojson, a sketch of the Isle of Wight and the shore facing it.
set -e
grid="-t_srs EPSG:27700"
ogr2ogr $grid grid.geojson land.geojson
ogr2ogr $grid -dim XYZ grid.shp land.geojson
ogr2ogr -t_srs EPSG:32630 utm.shp.zip land.geojson
ogr2ogr -t_srs EPSG:3035 -dim XYZM both.gpkg land.geojson -nln land
ogr2ogr -update -a_srs EPSG:4258 both.gpkg land.geojson -nln sea -dialect sqlite \
    -sql "SELECT ST_Difference(BuildMbr(-1.7, 50.5, -1, 50.9), ST_Union(geometry)) FROM land"
ogr2ogr lines.gpkg land.geojson -nlt MULTILINESTRING
gzip -9nf both.gpkg lines.gpkg
rm grid.dbf grid.shx
