package org.cotidal.formats;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;

/**
 * The coasts and depths that come with Cotidal, in cells of 5 arc-minutes.
 *
 * <p>The image holds 0 where the centre of a cell is on Natural Earth's 1:10 million land; lakes count as land, except
 * the Caspian Sea. Elsewhere it holds the class of NOAA's ETOPO5 depth, from 1 for 32 m or less to 15 for 4096 m or
 * more, two classes to each doubling. Both sources are in the public domain.
 */
public final class Coast {
    private static final int DEEPEST = 15;
    private static final double[] DEPTHS = IntStream.rangeClosed(0, DEEPEST)
            .mapToDouble(level -> 4096 * Math.pow(2, (Math.max(1, level) - DEEPEST) / 2.0))
            .toArray();
    private static final Seabed SEABED = load();

    private Coast() {}

    public static LandMask land() {
        return SEABED.land();
    }

    public static Seabed seabed() {
        return SEABED;
    }

    private static Seabed load() {
        try (InputStream in = Objects.requireNonNull(Coast.class.getResourceAsStream("seabed.png"))) {
            BufferedImage image = ImageIO.read(new MemoryCacheImageInputStream(in));
            Lattice lattice = Lattice.cells(Box.WORLD, 360.0 / image.getWidth());
            BitSet land = new BitSet(lattice.size());
            byte[] classes = new byte[lattice.size()];
            byte[] line = new byte[lattice.columns()];
            for (int row = 0; row < lattice.rows(); row++) {
                image.getRaster().getDataElements(0, lattice.rows() - 1 - row, line.length, 1, line);
                System.arraycopy(line, 0, classes, row * line.length, line.length);
                for (int column = 0; column < line.length; column++) {
                    if (line[column] == 0) {
                        land.set(row * line.length + column);
                    }
                }
            }
            return new Seabed(new LandMask(lattice, land), (lon, lat) -> {
                int cell = lattice.cell(lon, lat);
                return DEPTHS[cell < 0 ? DEEPEST : classes[cell]];
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
