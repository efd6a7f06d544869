package org.cotidal.formats.internal.coast;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.cotidal.engine.internal.coast.RingIndex;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The shoreline that comes with Cotidal: GSHHG 2.3.7 at full resolution (P. Wessel and W. H. F. Smith, J. Geophys. Res.
 * 101, 8741-8743, 1996), under the GNU Lesser General Public License.
 *
 * <p>{@code src/build/shoreline.py} makes it from {@code binned_GSHHS_f.nc} of Debian's {@code gmt-gshhg-full} 2.3.7-6,
 * with these changes and no others:
 *
 * <ul>
 *   <li>Each square degree's pieces of shore are closed into rings along its border. Four Antarctic squares whose
 *       corners the source flags wrongly follow the shores around them.
 *   <li>Antarctica ends at its grounding line, so the sea under ice shelves is water.
 *   <li>The largest lake, the Caspian Sea, is water. Other lakes are land, and are kept in a layer of their own.
 *   <li>A "river-lake", the wide reach of a river, that comes within 15 km of the sea or of a larger such river is joined
 *       to it by a straight channel 1 km wide, and is water for 300 km in a straight line from there.
 *   <li>Vertices are rounded to 1/4800 degree, which moves them by at most 12 m each way. Only those that then repeat, or
 *       lie on a straight line, are dropped, with any ring that is left with fewer than three.
 * </ul>
 *
 * <p>A square degree is decoded at its first use, and kept while the heap has room.
 */
public final class BundledShore implements Shore {
    /** Metres: the lower quartile of the lengths of GSHHG's edges. */
    private static final double DETAIL = 100;

    /** Degrees by which a box is widened, so that a shore along its very edge counts. */
    private static final double MARGIN = 1e-9;

    private final ShoreFile file = new ShoreFile();

    /** Each tile's land, then each tile's lakes. */
    private final AtomicReferenceArray<@Nullable SoftReference<RingIndex>> layers =
            new AtomicReferenceArray<>(2 * ShoreFile.TILES);

    private BundledShore() {}

    /** Read at its first use. */
    private static final class Holder {
        static final Shore SHORE = new BundledShore();
    }

    public static Shore shore() {
        return Holder.SHORE;
    }

    @Override
    public boolean isLand(double lon, double lat) {
        return holds(lon, lat, false);
    }

    @Override
    public boolean isLake(double lon, double lat) {
        return holds(lon, lat, true) && isLand(lon, lat);
    }

    @Override
    public double detail(Box box) {
        return DETAIL;
    }

    @Override
    public boolean crosses(Box box) {
        double west = box.west() + 180 - MARGIN;
        double east = box.east() + 180 + MARGIN;
        double south = Math.max(0, box.south() + 90 - MARGIN);
        double north = Math.min(180, box.north() + 90 + MARGIN);
        boolean land = false;
        boolean water = false;
        for (int row = (int) south; row < north; row++) {
            for (int column = (int) Math.floor(west); column < east; column++) {
                int tile = row * 360 + Math.floorMod(column, 360);
                boolean dry = file.kind(tile) == ShoreFile.LAND;
                if (file.kind(tile) == ShoreFile.COAST) {
                    Envelope part = new Envelope(
                            steps(west - column), steps(east - column), steps(south - row), steps(north - row));
                    if (part.getArea() == ShoreFile.STEPS * ShoreFile.STEPS) {
                        return true;
                    }
                    RingIndex rings = layer(tile, false);
                    if (rings.enters(part)) {
                        return true;
                    }
                    dry = rings.encloses(part.getMinX() + part.getWidth() / 2, part.getMinY() + part.getHeight() / 2);
                }
                // The shore may run along the border between two tiles.
                land |= dry;
                water |= !dry;
            }
        }
        return land && water;
    }

    private static double steps(double degrees) {
        return Math.max(0, Math.min(1, degrees)) * ShoreFile.STEPS;
    }

    private boolean holds(double lon, double lat, boolean lakes) {
        double x = (lon >= -180 && lon < 180 ? lon : Angles.wrap180(lon)) + 180;
        double y = lat + 90;
        // A tile's rings leave out its eastern and northern borders, which the last tiles must own.
        x = x < 360 ? x : 0;
        y = y < 180 ? y : 180 - MARGIN;
        int column = (int) x;
        int row = y > 0 ? (int) y : 0;
        int tile = row * 360 + column;
        int kind = file.kind(tile);
        if (kind == ShoreFile.SEA || (kind == ShoreFile.LAND && !lakes)) {
            return kind == ShoreFile.LAND;
        }
        return layer(tile, lakes).encloses((x - column) * ShoreFile.STEPS, (y - row) * ShoreFile.STEPS);
    }

    /** Two threads may both decode a tile, to the same effect. */
    private RingIndex layer(int tile, boolean lakes) {
        int slot = lakes ? ShoreFile.TILES + tile : tile;
        SoftReference<RingIndex> kept = layers.get(slot);
        RingIndex rings = kept == null ? null : kept.get();
        if (rings == null) {
            rings = file.layer(tile, lakes);
            layers.set(slot, new SoftReference<>(rings));
        }
        return rings;
    }
}
