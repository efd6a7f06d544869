package org.cotidal.processes.internal.geotools;

import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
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
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.internal.Statement;
import org.cotidal.formats.input.InputFile;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.jspecify.annotations.Nullable;

/**
 * The bands of a GeoTIFF, read a strip at a time by the TIFF reader that GeoTools uses. Cells that its mask or alpha
 * band hides have no value. Only the files given are read: no world file, overview or other file beside them.
 */
public final class GeoTiffGrids {
    /** TIFF 6.0: the tag that says what an image is, and its value for a mask of the full image. */
    private static final int SUBFILE_TYPE = 254;

    private static final int MASK = 4;
    private static final int MOST_IMAGES = 64;

    /** The tag that is above zero if a further band is an alpha band. */
    private static final int EXTRA_SAMPLES = 338;

    private static final int STRIP_PIXELS = 1 << 20;
    private static final int MOST_BANDS = 64;

    private final InputFile file;
    private final ImageReader reader;
    private final int image;
    private @Nullable GeoTiffGrids mask;
    private @Nullable Raster strip;
    private int stripStart;

    private GeoTiffGrids(InputFile file, int image) throws IOException {
        this.file = file;
        this.image = image;
        reader = new TIFFImageReaderSpi().createReaderInstance();
        reader.setInput(new FileImageInputStream(file.path().toFile()));
    }

    public static Optional<GridFile> open(InputFile file) {
        return open(file, Optional::empty);
    }

    /** The same, with the {@code .msk} file in which GDAL may keep the mask. */
    public static Optional<GridFile> open(InputFile file, Supplier<Optional<InputFile>> maskFile) {
        if (!new String(file.head(4), StandardCharsets.ISO_8859_1).matches("II[*+]\0|MM\0[*+]")) {
            return Optional.empty();
        }
        try {
            GeoTiffGrids grids = new GeoTiffGrids(file, 0);
            try {
                return Optional.of(grids.guarded(() -> grids.describe(maskFile.get())));
            } catch (InputException e) {
                grids.close();
                throw e;
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private GridFile describe(Optional<InputFile> maskFile) throws IOException {
        GeoTiffIIOMetadataDecoder tags = new GeoTiffIIOMetadataDecoder(reader.getImageMetadata(0));
        AffineTransform centres = centres(tags);
        boolean upright = centres.getShearX() == 0 && centres.getShearY() == 0;
        AffineTransform axes = upright ? centres : new AffineTransform();
        double[] lons = Layer.axis(file, axes.getTranslateX(), axes.getScaleX(), reader.getWidth(0));
        double[] lats = Layer.axis(file, axes.getTranslateY(), axes.getScaleY(), reader.getHeight(0));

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
        openMask(maskFile);
        boolean alpha = bands == 2 && field(0, EXTRA_SAMPLES) > 0;
        GeoKeys keys = new GeoKeys(tags);
        String crs = keys.crs();
        List<Layer> layers = new ArrayList<>();
        for (int i = 0; i < (alpha ? 1 : bands); i++) {
            int band = i;
            double scale = Double.parseDouble(metadata.ofBand(band, "scale", "1"));
            double offset = Double.parseDouble(metadata.ofBand(band, "offset", "0"));
            Layer layer = new Layer(
                    metadata.ofBand(band, "description", Layer.bandName(band + 1)),
                    metadata.ofBand(band, "unittype", keys.verticalUnit()),
                    "",
                    lons,
                    lats,
                    false,
                    row -> {
                        double[] values = guarded(() -> shown(band, row, alpha));
                        Arrays.setAll(values, x -> values[x] == missing ? Double.NaN : values[x] * scale + offset);
                        return values;
                    });
            layer = Statement.CRS.on(layer, crs);
            layer = Statement.PROJECTED.on(layer, upright && keys.inDegrees() ? "" : "yes");
            layer = Statement.ROTATION.on(layer, upright ? "" : numbers(centres));
            layer = Statement.SCALE.on(layer, Double.toString(scale));
            layer = Statement.OFFSET.on(layer, Double.toString(offset));
            layer = Statement.POSITIVE.on(layer, metadata.ofBand(band, "positive", metadata.ofFile("positive")));
            layer = Statement.DATUM.on(
                    layer, keys.verticalCitation() + " " + metadata.matching("datum|long_name|sdn_parameter"));
            layers.add(Statement.ORIGIN.on(layer, metadata.matching("title|institution|description|copyright")));
        }
        return new GridFile(file, layers, metadata::ofFile, this::close);
    }

    /** From column and row to the coordinates of a pixel's centre. */
    private AffineTransform centres(GeoTiffIIOMetadataDecoder tags) throws IOException {
        if ((tags.hasModelTrasformation() || (tags.hasPixelScales() && tags.hasTiePoints()))
                && GeoTiffMetadata2CRSAdapter.getRasterToModel(tags) instanceof AffineTransform centres) {
            return centres;
        }
        throw file.error("this TIFF does not say where on Earth it lies.");
    }

    private static String numbers(AffineTransform transform) {
        double[] matrix = new double[6];
        transform.getMatrix(matrix);
        return Arrays.stream(matrix).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private void openMask(Optional<InputFile> maskFile) throws IOException {
        if (maskFile.isPresent()) {
            mask = new GeoTiffGrids(maskFile.get(), 0);
        }
        for (int i = 1; mask == null && i < MOST_IMAGES && hasImage(i); i++) {
            if (field(i, SUBFILE_TYPE) == MASK) {
                mask = new GeoTiffGrids(file, i);
            }
        }
    }

    /** The images are not counted, as those of a damaged file may run in a circle. */
    private boolean hasImage(int index) throws IOException {
        try {
            return reader.getWidth(index) > 0;
        } catch (IndexOutOfBoundsException e) {
            return false;
        }
    }

    /** The first number of an image's tag; 0 if it has none. */
    private long field(int index, int tag) throws IOException {
        TIFFField field = ((TIFFImageMetadata) reader.getImageMetadata(index)).getTIFFField(tag);
        return field == null ? 0 : field.getAsLong(0);
    }

    /** A row, with NaN where it is hidden. */
    private double[] shown(int band, int row, boolean alpha) throws IOException {
        double[] values = row(band, row);
        if (mask != null || alpha) {
            double[] shown = mask != null ? mask.row(0, row) : row(1, row);
            Arrays.setAll(values, x -> shown[x] == 0 ? Double.NaN : values[x]);
        }
        return values;
    }

    private double[] row(int band, int row) throws IOException {
        int width = reader.getWidth(image);
        Raster held = strip;
        if (held == null || row < stripStart || row >= stripStart + held.getHeight()) {
            int rows = reader.getTileHeight(image) * Math.max(1, STRIP_PIXELS / width / reader.getTileHeight(image));
            stripStart = row / rows * rows;
            ImageReadParam region = reader.getDefaultReadParam();
            region.setSourceRegion(
                    new Rectangle(0, stripStart, width, Math.min(rows, reader.getHeight(image) - stripStart)));
            held = reader.read(image, region).getRaster();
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
        if (mask != null) {
            mask.close();
        }
        try (ImageInputStream in = (ImageInputStream) reader.getInput()) {
            in.flush();
            reader.dispose();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
