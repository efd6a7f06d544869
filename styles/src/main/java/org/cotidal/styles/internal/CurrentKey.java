package org.cotidal.styles.internal;

import java.util.Locale;

/** The kinds of mark on a chart of currents: each with its colour, and its words and lines in a legend. */
public enum CurrentKey {
    ARROW(0x1b2433, "Stream, with its speed in m/s", "(-0.5 -0.3, 0.5 0.3), (0.1 0.3, 0.5 0.3, 0.31 -0.05)"),
    CLOCKWISE(0x12307a, "Turns clockwise", Ring.LINE + ", (-0.15 0.5, 0.15 0.3, -0.15 0.1)"),
    ANTICLOCKWISE(0xa3200f, "Turns anticlockwise", Ring.LINE + ", (0.15 0.5, -0.15 0.3, 0.15 0.1)"),
    RECTILINEAR(0x1b2433, "Runs to and fro", "(-0.5 -0.3, 0.5 0.3)");

    private static final class Ring {
        static final String LINE = "(0.5 0, 0.43 0.15, 0.25 0.26, 0 0.3, -0.25 0.26, -0.43 0.15, -0.5 0, -0.43 -0.15,"
                + " -0.25 -0.26, 0 -0.3, 0.25 -0.26, 0.43 -0.15, 0.5 0)";
    }

    private final int colour;
    private final String label;
    private final String lines;

    CurrentKey(int colour, String label, String lines) {
        this.colour = colour;
        this.label = label;
        this.lines = lines;
    }

    public int colour() {
        return colour;
    }

    public String label() {
        return label;
    }

    /** The parts of a WKT multiline in a unit square about the origin, with y up. */
    public String lines() {
        return lines;
    }

    /** As a mark's {@code kind} has it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
