package org.cotidal.engine.internal.sea;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.sphere.Box;

/** A shore, with the depths inside it. Thread-safe. */
public interface Bathymetry extends Shore {
    /** Metres below mean sea level, not negative; NaN on land. */
    double depth(double lon, double lat);

    /** The size in metres of the cells that hold the depths at a place. */
    double cell(double lon, double lat);

    @Override
    default boolean isLand(double lon, double lat) {
        return Double.isNaN(depth(lon, lat));
    }

    /** Whether a place's depth is the user's own. */
    default boolean isSurveyed(double lon, double lat) {
        return false;
    }

    /** Whether a place's depth is a guess, and not from any cell. */
    default boolean isAssumed(double lon, double lat) {
        return false;
    }

    /** Whether the user's depths have water at a place where the shoreline has land. */
    default boolean drowns(double lon, double lat) {
        return false;
    }

    /** The box round the user's own depths, if there are any. */
    default Optional<Box> survey() {
        return Optional.empty();
    }

    /** Depths from cells of some metres, inside a shore. */
    static Bathymetry of(Shore shore, DoubleBinaryOperator depths, double cell) {
        return new Bathymetry() {
            @Override
            public double depth(double lon, double lat) {
                return shore.isLand(lon, lat) ? Double.NaN : depths.applyAsDouble(lon, lat);
            }

            @Override
            public double cell(double lon, double lat) {
                return cell;
            }

            @Override
            public boolean crosses(Box box) {
                return shore.crosses(box);
            }

            @Override
            public double detail(Box box) {
                return shore.detail(box);
            }

            @Override
            public boolean isLake(double lon, double lat) {
                return shore.isLake(lon, lat);
            }
        };
    }
}
