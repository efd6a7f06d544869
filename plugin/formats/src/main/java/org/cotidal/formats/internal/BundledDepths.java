package org.cotidal.formats.internal;

import java.awt.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Nodes;
import org.cotidal.engine.sphere.Sphere;

/**
 * The depths that come with Cotidal: NOAA's ETOPO5, which is in the public domain, in cells of 5 arc-minutes.
 *
 * <p>ETOPO5's shores lie 0.8 of a cell west of Natural Earth's, on average over the world, so it is moved east by that
 * and then interpolated to the centres of the cells, with land as zero. The image holds 24 ln(1 +
 * depth / 10 m), rounded, which keeps a depth to 2 %.
 */
public final class BundledDepths {
    private static final Lattice CELLS = Lattice.cells(Box.WORLD, 1.0 / 12);

    private BundledDepths() {}

    /** Decoded when first sounded, which a bay with its own depths never does. */
    private static final class Loaded {
        static final Nodes DEPTHS = load();
    }

    /** The depths inside a shore. */
    public static Bathymetry within(Shore shore) {
        return Bathymetry.of(
                shore,
                (lon, lat) -> {
                    int cell = Math.max(0, CELLS.cell(lon, lat));
                    return Loaded.DEPTHS.node(cell % CELLS.columns(), cell / CELLS.columns());
                },
                CELLS.latStep() * Sphere.DEGREE);
    }

    private static Nodes load() {
        try (InputStream in = Objects.requireNonNull(BundledDepths.class.getResourceAsStream("depths.png"))) {
            Raster image = ImageIO.read(new MemoryCacheImageInputStream(in)).getRaster();
            byte[] codes = (byte[]) image.getDataElements(0, 0, image.getWidth(), image.getHeight(), null);
            double[] metres = IntStream.range(0, 256)
                    .mapToDouble(code -> 10 * Math.expm1(code / 24.0))
                    .toArray();
            return (column, row) -> metres[codes[(CELLS.rows() - 1 - row) * CELLS.columns() + column] & 0xff];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
