package org.cotidal.engine.internal.report;

/**
 * Why an observation was left out. Every cause is listed here, because its label is a key of a report's {@code dropped}
 * and users' programs read it: add causes freely, and never reword one.
 */
public final class DropCause {
    // In reading a file.
    public static final DropCause MISSING_HEIGHT = new DropCause("missing height");
    public static final DropCause IMPOSSIBLE_HEIGHT = new DropCause("impossible height");
    public static final DropCause BAD_TIME = new DropCause("missing or impossible time");
    public static final DropCause BAD_POSITION = new DropCause("missing or impossible position");
    public static final DropCause MISSING_SIGMA = new DropCause("missing standard error");
    public static final DropCause NOT_KEPT = new DropCause("left out by keep");

    // By a product's own quality flags.
    public static final DropCause FLAGGED_BAD = new DropCause("flagged bad");
    public static final DropCause NOT_FOR_ANALYSIS = new DropCause("flagged not for analysis");
    public static final DropCause NOT_SEA = new DropCause("not over the sea");
    public static final DropCause ICE = new DropCause("ice");
    public static final DropCause RAIN = new DropCause("rain");
    public static final DropCause BAD_RANGE = new DropCause("bad range");
    public static final DropCause BAD_CORRECTION = new DropCause("bad correction");
    public static final DropCause MANOEUVRE = new DropCause("manoeuvre");

    // In a record of currents.
    public static final DropCause MISSING_CURRENT = new DropCause("missing current");
    public static final DropCause IMPOSSIBLE_CURRENT = new DropCause("impossible speed or direction");
    public static final DropCause ABOVE_SURFACE = new DropCause("at or above the surface");
    public static final DropCause RARE_BIN = new DropCause("in a bin that is mostly missing");
    public static final DropCause THIN_PROFILE = new DropCause("at a time that lacks most bins");

    // By place.
    public static final DropCause NO_POSITION = new DropCause("no position");
    public static final DropCause OUTSIDE_BBOX = new DropCause("outside bbox");
    public static final DropCause OUTSIDE_OR_UNPLACED = new DropCause("outside the box, or without a position");
    public static final DropCause OUTSIDE_REFERENCE = new DropCause("outside the reference surface");
    public static final DropCause OUTSIDE_MODEL = new DropCause("outside the model");
    public static final DropCause NOT_SELECTED = new DropCause("not selected");
    public static final DropCause AT_NO_POINT = new DropCause("at no point that was kept");

    // By the checks of a gauge's record.
    public static final DropCause FILL_VALUE = new DropCause("fill value");
    public static final DropCause STUCK = new DropCause("stuck");
    public static final DropCause DRY = new DropCause("dry");
    public static final DropCause CLIPPED = new DropCause("clipped");
    public static final DropCause NOT_ANALYSED = new DropCause("in a record that could not be analysed");

    // In fitting.
    public static final DropCause REPEATED = new DropCause("repeated");
    public static final DropCause HELD = new DropCause("already in the model");
    public static final DropCause STATION_HELD = new DropCause("station already in the model");
    public static final DropCause CONFLICTING = new DropCause("conflicting");
    public static final DropCause OUTLIER = new DropCause("outlier");

    private final String label;

    private DropCause(String label) {
        this.label = label;
    }

    /** A correction or other term of the height has no value; {@code column} is its name in the file. */
    public static DropCause missing(String column) {
        return new DropCause("missing " + column);
    }

    public String label() {
        return label;
    }

    @Override
    public String toString() {
        return label;
    }
}
