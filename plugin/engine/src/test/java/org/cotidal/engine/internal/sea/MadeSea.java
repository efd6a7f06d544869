package org.cotidal.engine.internal.sea;

import java.util.function.DoubleBinaryOperator;

/** Depths from a formula, NaN on land, as if from cells of some metres. */
public record MadeSea(DoubleBinaryOperator depths, double cell) implements Bathymetry {
    @Override
    public double depth(double lon, double lat) {
        return depths.applyAsDouble(lon, lat);
    }

    @Override
    public double cell(double lon, double lat) {
        return cell;
    }
}
