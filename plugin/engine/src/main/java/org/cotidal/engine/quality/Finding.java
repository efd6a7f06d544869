package org.cotidal.engine.quality;

import java.time.Instant;

/**
 * A fault of a record. Its times are those of the record as it was read, after the user's own corrections.
 *
 * @param start the first height concerned; for a step or jump, the first height after it
 * @param end the last height concerned; the same as {@code start} for a step or jump
 * @param size the value that the gauge read, how far its heights rose, how far its clock went forward, or the factor
 *     by which a change of unit multiplied its numbers
 * @param unit of the size: m, min or times
 * @param count how many heights are bad; 0 for a step or jump
 * @param message what was found, as a sentence
 */
public record Finding(
        Kind kind, Instant start, Instant end, double size, String unit, int count, Action action, String message) {

    /** The kinds of fault. */
    public enum Kind {
        CLOCK_JUMP("clock jump"),
        SUMMER_TIME("summer time"),
        DATUM_STEP("datum step"),
        DRY("dry"),
        CLIPPED("clipped"),
        STUCK("stuck"),
        FILL_VALUE("fill value"),
        UNIT_CHANGE("unit change");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    /** What was done about a fault. */
    public enum Action {
        LEFT_OUT("left out"),
        CORRECTED("corrected"),
        REPORTED("reported");

        private final String label;

        Action(String label) {
            this.label = label;
        }

        @Override
        public String toString() {
            return label;
        }
    }
}
