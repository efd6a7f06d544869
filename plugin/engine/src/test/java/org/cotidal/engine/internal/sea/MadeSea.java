package org.cotidal.engine.internal.sea;

import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;

/** Depths from a formula, NaN on land, as if from cells of some metres, inside a shore of some metres' detail. */
public record MadeSea(DoubleBinaryOperator depths, double cell, double detail) implements Bathymetry {
    private static final int MOST_PROBES = 200;

    public MadeSea(DoubleBinaryOperator depths, double cell) {
        this(depths, cell, cell);
    }

    @Override
    public double depth(double lon, double lat) {
        return depths.applyAsDouble(lon, lat);
    }

    @Override
    public double cell(double lon, double lat) {
        return cell;
    }

    @Override
    public boolean crosses(Box box) {
        double metres = Sphere.DEGREE * Math.max(box.width(), box.north() - box.south());
        int probes = (int) Math.min(MOST_PROBES, 2 + metres / detail);
        boolean land = isLand(box.west(), box.south());
        for (int j = 0; j <= probes; j++) {
            for (int i = 0; i <= probes; i++) {
                if (isLand(
                                box.west() + box.width() * i / probes,
                                box.south() + (box.north() - box.south()) * j / probes)
                        != land) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public double detail(Box box) {
        return detail;
    }

    @Override
    public boolean isLake(double lon, double lat) {
        return false;
    }
}
