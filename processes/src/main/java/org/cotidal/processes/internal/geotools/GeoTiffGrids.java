package org.cotidal.processes.internal.geotools;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.input.InputFile;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.jspecify.annotations.Nullable;

/**
 * The bands of a GeoTIFF in longitude and latitude, read a strip at a time by the TIFF reader that GeoTools uses. Only
 * the file itself is read: no world file, overview or other file beside it.
 */
public final class GeoTiffGrids {
    /** GeoTIFF 1.1, requirements 8 and 16: the keys for the kind of system and its angular unit, and their values. */
    private static final int MODEL_TYPE = 1024;

    private static final String GEOGRAPHIC = "2";
    private static final int ANGULAR_UNITS = 2054;
    private static final Set<String> DEGREES = Set.of("9102", "9122");

    private static final int STRIP_PIXELS = 1 << 20;
    private static final int MOST_BANDS = 64;

    private final InputFile file;
    private final ImageReader reader;
    private @Nullable Raster strip;
    private int stripStart;

    private GeoTiffGrids(InputFile file, ImageReader reader) {
        this.file = file;
        this.reader = reader;
    }

    public static Optional<GridFile> open(InputFile file) {
        if (!new String(file.head(4), StandardCharsets.ISO_8859_1).matches("II[*+]\0|MM\0[*+]")) {
            return Optional.empty();
        }
        try {
            ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
            reader.setInput(new FileImageInputStream(file.path().toFile()));
            GeoTiffGrids grids = new GeoTiffGrids(file, reader);
            try {
                return Optional.of(grids.guarded(grids::describe));
            } catch (InputException e) {
                grids.close();
                throw e;
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private GridFile describe() throws IOException {
        GeoTiffIIOMetadataDecoder tags = new GeoTiffIIOMetadataDecoder(reader.getImageMetadata(0));
        AffineTransform centres = centres(tags);
        double[] lons = Layer.axis(file, centres.getTranslateX(), centres.getScaleX(), reader.getWidth(0));
        double[] lats = Layer.axis(file, centres.getTranslateY(), centres.getScaleY(), reader.getHeight(0));

        int bands = reader.getRawImageType(0).getNumBands();
        if (bands > MOST_BANDS) {
            throw file.error("it has " + bands + " bands, and at most " + MOST_BANDS + " are read.");
        }
        TiffLabels metadata = TiffLabels.parse(
                tags.getAsciiTIFFTag(TiffLabels.GDAL_TAG), tags.getAsciiTIFFTag(TiffLabels.DESCRIPTION_TAG), bands);
        double pixels = Math.max(
                STRIP_PIXELS, Math.max(lons.length, reader.getTileWidth(0)) * (double) reader.getTileHeight(0));
        Limit.checkMemory(2 * pixels * bands * Double.BYTES, file.name());
        double noData = tags.hasNoData() ? tags.getNoData() : Double.NaN;
        boolean single = reader.getRawImageType(0).getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
        double missing = single ? (float) noData : noData;
        List<Layer> layers = new ArrayList<>();
        for (int i = 0; i < bands; i++) {
            int band = i;
            double scale = Double.parseDouble(metadata.ofBand(band, "scale", "1"));
            double offset = Double.parseDouble(metadata.ofBand(band, "offset", "0"));
            layers.add(new Layer(
                    metadata.ofBand(band, "description", Layer.bandName(band + 1)),
                    metadata.ofBand(band, "unittype", ""),
                    "",
                    lons,
                    lats,
                    false,
                    row -> Arrays.stream(guarded(() -> row(band, row)))
                            .map(value -> value == missing ? Double.NaN : value * scale + offset)
                            .toArray()));
        }
        return new GridFile(file, layers, metadata::ofFile, this::close);
    }

    /** From column and row to the longitude and latitude of a pixel's centre. */
    private AffineTransform centres(GeoTiffIIOMetadataDecoder tags) throws IOException {
        if (!tags.hasModelTrasformation() && !(tags.hasPixelScales() && tags.hasTiePoints())) {
            throw file.error("this TIFF does not say where on Earth it lies.");
        }
        if (tags.hasGeoKey()
                && !(Objects.requireNonNullElse(tags.getGeoKey(MODEL_TYPE), GEOGRAPHIC)
                                .equals(GEOGRAPHIC)
                        && DEGREES.contains(Objects.requireNonNullElse(tags.getGeoKey(ANGULAR_UNITS), "9102")))) {
            throw file.error("it is not in degrees of longitude and latitude. Reproject it to EPSG:4326.");
        }
        if (GeoTiffMetadata2CRSAdapter.getRasterToModel(tags) instanceof AffineTransform centres
                && centres.getShearX() == 0
                && centres.getShearY() == 0) {
            return centres;
        }
        throw file.error("its rows do not run along parallels. Reproject it to EPSG:4326.");
    }

    private double[] row(int band, int row) throws IOException {
        int width = reader.getWidth(0);
        Raster held = strip;
        if (held == null || row < stripStart || row >= stripStart + held.getHeight()) {
            int rows = reader.getTileHeight(0) * Math.max(1, STRIP_PIXELS / width / reader.getTileHeight(0));
            stripStart = row / rows * rows;
            ImageReadParam region = reader.getDefaultReadParam();
            region.setSourceRegion(
                    new Rectangle(0, stripStart, width, Math.min(rows, reader.getHeight(0) - stripStart)));
            held = reader.read(0, region).getRaster();
            strip = held;
        }
        return held.getSamples(0, row - stripStart, width, 1, band, new double[width]);
    }

    /** The library meets damage with any exception or error at all. */
    private <T> T guarded(Callable<T> call) {
        try {
            return call.call();
        } catch (InputException e) {
            throw e;
        } catch (Exception | LinkageError | OutOfMemoryError e) {
            throw new InputException(
                    file.name() + ": the GeoTIFF is cut short or damaged, or compressed in a way that cannot be read."
                            + " If it is sound, rewrite it with 'gdal_translate -co COMPRESS=DEFLATE'.",
                    e);
        }
    }

    private void close() {
        try (ImageInputStream in = (ImageInputStream) reader.getInput()) {
            in.flush();
            reader.dispose();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
