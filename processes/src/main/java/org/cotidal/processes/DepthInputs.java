package org.cotidal.processes;

import java.util.Locale;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.table.DepthColumn;
import org.cotidal.formats.table.LengthUnit;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** What the user says of the depths in a table of soundings. */
record DepthInputs(
        @DescribeParameter(
                name = "depthColumn",
                min = 0,
                description =
                        "The measured depth of rows, which then gain reducedDepth: a column, Z for that of a point"
                                + " geometry, or none. By default a column with a name such as depth or sounding.")
        @Nullable
        String column,

        @DescribeParameter(
                name = "depthUnits",
                min = 0,
                description = "The unit of depths whose heading states none: m, cm, ft or fathom; by default m.")
        @Nullable
        String units,

        @DescribeParameter(
                name = "depthPositive",
                min = 0,
                description = "down for depths; up for heights, which are negative under water. It is needed for a"
                        + " column such as z or elevation, and for one that is mostly negative.")
        @Nullable
        Positive positive) {

    /** The way in which the numbers grow. */
    enum Positive {
        DOWN,
        UP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    DepthColumn.Request request() {
        return new DepthColumn.Request(
                column == null ? null : column.strip(),
                ReadOptions.value("depthUnits", units, LengthUnit::parse),
                positive == null ? null : positive == Positive.UP);
    }
}
