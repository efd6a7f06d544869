"""Draws a WMS layer with QGIS, without a window: qgis_draw.py WMS_ADDRESS LAYER OUT.png [TIME]

A time is given to the map as QGIS's temporal controller gives it: as a frame of one hour.
"""

import os
import sys

os.environ["QT_QPA_PLATFORM"] = "offscreen"

from qgis.core import (
    QgsApplication,
    QgsDataSourceUri,
    QgsDateTimeRange,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QDateTime, QSize, Qt
from qgis.PyQt.QtGui import QColor
from urllib.request import urlopen
from xml.etree import ElementTree

WMS = "{http://www.opengis.net/wms}"


def source(address, name):
    """The layer's source, as QGIS's browser makes it from the capabilities."""
    uri = QgsDataSourceUri()
    for key, value in dict(url=address, layers=name, styles="", crs="EPSG:4326", format="image/png").items():
        uri.setParam(key, value)
    capabilities = ElementTree.parse(urlopen(address + "?service=WMS&request=GetCapabilities"))
    times = capabilities.findtext(f".//{WMS}Layer[{WMS}Name='{name}']/{WMS}Dimension[@name='time']")
    if times:
        for key, value in dict(
            type="wmst", timeDimensionExtent=times, temporalSource="provider", allowTemporalUpdates="true"
        ).items():
            uri.setParam(key, value)
    return bytes(uri.encodedUri()).decode()


def draw(address, name, out, time=None):
    layer = QgsRasterLayer(source(address, name), name, "wms")
    if not layer.isValid():
        raise SystemExit(layer.error().summary())
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(1080, 540))
    settings.setExtent(QgsRectangle(-180, -90, 180, 90))
    settings.setBackgroundColor(QColor("black"))
    if time:
        start = QDateTime.fromString(time, Qt.ISODate)
        settings.setIsTemporal(True)
        settings.setTemporalRange(QgsDateTimeRange(start, start.addSecs(3600), True, False))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    if job.errors():
        raise SystemExit(job.errors()[0].message)
    job.renderedImage().save(out)


application = QgsApplication([], False)
application.initQgis()
draw(*sys.argv[1:])
# QGIS can crash while Python takes its objects apart.
os._exit(0)
