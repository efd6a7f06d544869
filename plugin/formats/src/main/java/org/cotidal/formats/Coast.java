package org.cotidal.formats;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * The land mask that comes with Cotidal: Natural Earth's 1:10 million land (public domain), sampled at the centres
 * of 5 arc-minute cells. Lakes count as land, except the Caspian Sea.
 */
public final class Coast {
    private static final LandMask LAND = load();

    private Coast() {}

    public static LandMask land() {
        return LAND;
    }

    private static LandMask load() {
        try (InputStream in = Objects.requireNonNull(Coast.class.getResourceAsStream("land.png"))) {
            BufferedImage image = ImageIO.read(new MemoryCacheImageInputStream(in));
            Lattice lattice = Lattice.cells(Box.WORLD, 360.0 / image.getWidth());
            BitSet land = new BitSet(lattice.size());
            int[] line = new int[lattice.columns()];
            for (int row = 0; row < lattice.rows(); row++) {
                image.getRaster().getSamples(0, lattice.rows() - 1 - row, line.length, 1, 0, line);
                for (int column = 0; column < line.length; column++) {
                    if (line[column] != 0) {
                        land.set(row * line.length + column);
                    }
                }
            }
            return new LandMask(lattice, land);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
