package org.cotidal.geoserver;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.geom.Point2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.cotidal.scratch.Reply;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.util.factory.Hints;

/** Reads the grids that a server sends. */
final class GeoTiffs {
    private GeoTiffs() {}

    /** The text of GDAL's no-data tag. */
    static Optional<String> noData(byte[] tiff) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(tiff)));
        TIFFImageMetadata tags = (TIFFImageMetadata) reader.getImageMetadata(0);
        return Optional.ofNullable(tags.getTIFFField(42_113)).map(field -> field.getAsString(0));
    }

    /** The bands of the cell that holds a place. */
    static double[] valuesAt(Reply geoTiff, double lon, double lat) throws IOException {
        GeoTiffReader reader = new GeoTiffReader(
                new ByteArrayInputStream(geoTiff.ok().body()), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        try {
            return reader.read(new GeneralParameterValue[0]).evaluate(new Point2D.Double(lon, lat), (double[]) null);
        } finally {
            reader.dispose();
        }
    }
}
