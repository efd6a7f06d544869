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
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.cotidal.formats.Coast;
import org.cotidal.formats.internal.coast.Coastlines;

/**
 * The depths that come with Cotidal, inside its coastline: NOAA's ETOPO5, which is in the public domain, in the cells of {@link Coast}.
 *
 * <p>ETOPO5's shores lie 0.8 of a cell west of Natural Earth's, on average over the world, so it is moved east by that
 * and then interpolated to the centres of the cells, with land as zero. The image holds 24 ln(1 +
 * depth / 10 m), rounded, which keeps a depth to 2 %.
 */
public final class BundledDepths {
    private static final Bathymetry DEPTHS = load();

    private BundledDepths() {}

    public static Bathymetry bathymetry() {
        return DEPTHS;
    }

    private static Bathymetry load() {
        try (InputStream in = Objects.requireNonNull(BundledDepths.class.getResourceAsStream("depths.png"))) {
            Raster image = ImageIO.read(new MemoryCacheImageInputStream(in)).getRaster();
            byte[] codes = (byte[]) image.getDataElements(0, 0, image.getWidth(), image.getHeight(), null);
            double[] metres = IntStream.range(0, 256)
                    .mapToDouble(code -> 10 * Math.expm1(code / 24.0))
                    .toArray();
            Lattice lattice = Coast.land().lattice();
            return Bathymetry.of(
                    Coastlines.bundled(),
                    (lon, lat) -> {
                        int cell = Math.max(0, lattice.cell(lon, lat));
                        int fromTop = lattice.rows() - 1 - cell / lattice.columns();
                        return metres[codes[fromTop * lattice.columns() + cell % lattice.columns()] & 0xff];
                    },
                    lattice.latStep() * Sphere.DEGREE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
