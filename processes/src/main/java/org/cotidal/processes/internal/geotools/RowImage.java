package org.cotidal.processes.internal.geotools;

import java.awt.Image;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BandedSampleModel;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.util.Vector;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.jspecify.annotations.Nullable;

/** A raster as an image, north up, that holds no pixels: each tile is read when it is asked for. */
final class RowImage implements RenderedImage {
    private static final int TILE = 256;

    private final RasterRows cells;
    private final ColorModel colours;
    private final SampleModel samples;

    RowImage(RasterRows cells, ColorModel colours) {
        this.cells = cells;
        this.colours = colours;
        samples = new BandedSampleModel(
                DataBuffer.TYPE_FLOAT, TILE, TILE, cells.bands().size());
    }

    @Override
    public WritableRaster copyData(@Nullable WritableRaster into) {
        Rectangle all = new Rectangle(getWidth(), getHeight());
        WritableRaster pixels = into != null ? into : blank(all);
        Rectangle area = pixels.getBounds().intersection(all);
        float[] line = new float[Math.max(0, area.width)];
        for (int band = 0; band < samples.getNumBands() && !area.isEmpty(); band++) {
            for (int y = area.y; y < area.y + area.height; y++) {
                cells.read(band, getHeight() - 1 - y, area.x, line, 0, line.length);
                pixels.setSamples(area.x, y, line.length, 1, band, line);
            }
        }
        return pixels;
    }

    private WritableRaster blank(Rectangle area) {
        return Raster.createWritableRaster(
                samples.createCompatibleSampleModel(area.width, area.height), new Point(area.x, area.y));
    }

    @Override
    public Raster getTile(int across, int down) {
        return getData(new Rectangle(across * TILE, down * TILE, TILE, TILE));
    }

    @Override
    public Raster getData(Rectangle area) {
        return copyData(blank(area));
    }

    @Override
    public Raster getData() {
        return copyData(null);
    }

    @Override
    public @Nullable Vector<RenderedImage> getSources() {
        return null;
    }

    @Override
    public Object getProperty(String name) {
        return Image.UndefinedProperty;
    }

    @Override
    public String @Nullable [] getPropertyNames() {
        return null;
    }

    @Override
    public ColorModel getColorModel() {
        return colours;
    }

    @Override
    public SampleModel getSampleModel() {
        return samples;
    }

    @Override
    public int getWidth() {
        return cells.lattice().columns();
    }

    @Override
    public int getHeight() {
        return cells.lattice().rows();
    }

    @Override
    public int getNumXTiles() {
        return (getWidth() + TILE - 1) / TILE;
    }

    @Override
    public int getNumYTiles() {
        return (getHeight() + TILE - 1) / TILE;
    }

    @Override
    public int getTileWidth() {
        return TILE;
    }

    @Override
    public int getTileHeight() {
        return TILE;
    }

    @Override
    public int getMinX() {
        return 0;
    }

    @Override
    public int getMinY() {
        return 0;
    }

    @Override
    public int getMinTileX() {
        return 0;
    }

    @Override
    public int getMinTileY() {
        return 0;
    }

    @Override
    public int getTileGridXOffset() {
        return 0;
    }

    @Override
    public int getTileGridYOffset() {
        return 0;
    }
}
