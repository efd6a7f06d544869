package org.cotidal.engine.internal.datums;

/** A height and its standard error, in metres; NaN where there is none. */
public record Height(double metres, double error) {
    public static final Height ZERO = new Height(0, 0);
    public static final Height NONE = new Height(Double.NaN, Double.NaN);

    /** This less another, whose error is independent. */
    public Height minus(Height other) {
        return new Height(metres - other.metres, Math.sqrt(error * error + other.error * other.error));
    }
}
