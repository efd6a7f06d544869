package org.cotidal.engine.internal.quality;

import java.util.List;

/**
 * A sudden, lasting change of a gauge's clock, zero or scale.
 *
 * @param row the first row of the record after it
 * @param size in the unit that its kind names
 * @param certain whether it is beyond doubt, and so may be corrected
 */
record Change(Kind kind, int row, double size, boolean certain) {
    enum Kind {
        /** The clock went forward by so many seconds. */
        CLOCK,
        /** The heights rose by so many metres. */
        DATUM,
        /** The numbers grew by a factor that is the ratio of two units. */
        UNIT,
        /** The tide grew by a factor, for some other reason. It is never certain. */
        SCALE;

        List<Change> among(List<Change> changes) {
            return changes.stream().filter(change -> change.kind == this).toList();
        }
    }

    Change doubted() {
        return new Change(kind, row, size, false);
    }
}
