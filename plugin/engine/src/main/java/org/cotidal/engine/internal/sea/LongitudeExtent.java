package org.cotidal.engine.internal.sea;

import java.util.BitSet;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;

/** Which one-degree columns and which latitudes hold observations, and so the smallest box round them. */
public final class LongitudeExtent {
    private final BitSet columns = new BitSet(360);
    private double south = 90;
    private double north = -90;

    /** Takes a longitude in [-180, 180). */
    public void add(double lon, double lat) {
        columns.set(Math.min(359, (int) (lon + 180)));
        south = Math.min(south, lat);
        north = Math.max(north, lat);
    }

    public synchronized void add(LongitudeExtent other) {
        columns.or(other.columns);
        south = Math.min(south, other.south);
        north = Math.max(north, other.north);
    }

    public boolean isEmpty() {
        return columns.isEmpty();
    }

    /** The box in whole degrees that leaves out the widest empty range of longitude, and has this margin in metres. */
    public Box box(double margin) {
        int gapEnd = 0;
        int widest = 0;
        int previous = columns.length() - 1 - 360;
        for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
            if (column - previous - 1 > widest) {
                widest = column - previous - 1;
                gapEnd = column;
            }
            previous = column;
        }
        double degrees = margin / Sphere.DEGREE;
        double low = Math.max(-90, Math.floor(south - degrees));
        double high = Math.min(90, Math.floor(north + degrees) + 1);
        double wide = Math.ceil(degrees / Math.cos(Math.toRadians(Math.max(-low, high))));
        return Box.of(gapEnd - 180 - wide, low, gapEnd + 180 - widest + wide, high);
    }
}
