package org.cotidal.engine.observation;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A doubt about some constants, or about the record behind them. It stays with the constants: in an analysis, in a
 * model that is fitted to them, and in a prediction from either.
 *
 * @param station the gauge that it is about; null if that has no name, or if it is about all
 * @param message sentences for the user, whose words may change. A program should go by the code.
 */
public record Warning(Code code, @Nullable String station, String message) {

    /** The kinds of doubt. Each is written in lower case with hyphens, as {@code clock-jump}. */
    public enum Code {
        CLOCK_JUMP,
        SUMMER_TIME,
        DATUM_STEP,
        /** The tide suddenly grows or shrinks, as when the unit changes. */
        SCALE_CHANGE,
        /** The record lacks its low waters. */
        DRY,
        /** Stuck, clipped or filled heights were analysed as they are. */
        BAD_HEIGHTS,
        /** A fault was found, and corrected or left out. */
        CORRECTED,
        SHORT_RECORD,
        /** The record holds only high and low waters. */
        TURNS_ONLY,
        /** The tide explains little of the record, or a few heights pull on the fit. */
        POOR_FIT,
        ASSUMED_ZONE,
        /** The user's zone was taken in place of the one that the file names. */
        OVERRULED_ZONE,
        ASSUMED_UNIT,
        /** It is not sure to which astronomical argument a phase refers. */
        DOUBTFUL_ARGUMENT,
        /** Rows, waves or offsets of a file were not used. */
        LEFT_OUT,
        /** Principal waves, or the annual one, are lacking. */
        MISSING_WAVES,
        /** The other observations of a model contradict the gauge. */
        CONTRADICTED,
        /** The gauge lies beyond the model's water, and was joined to it by an assumed river. */
        ASSUMED_RIVER,
        /** The gauge was not used in a model. */
        UNUSED_GAUGE,
        /** At a point of a prediction, the model's standard error is over half the tide. */
        UNCERTAIN_TIDE,
        /** It was assumed what a record's heights, or a station's chart, are counted from. */
        ASSUMED_DATUM,
        /** The nearest observed gauge was not measuring at some of the times asked for. */
        RECORD_GAP,
        /** No observed gauge tells the water level at some of the times and places asked for. */
        NOT_OBSERVED;

        /** Empty for a code that this release does not know. */
        public static Optional<Code> parse(String text) {
            return Arrays.stream(values())
                    .filter(code -> code.toString().equals(text))
                    .findFirst();
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** A warning that names no station. */
    public Warning(Code code, String message) {
        this(code, null, message);
    }

    /** The same warning about a station, unless its name is blank. */
    public Warning about(String name) {
        return name.isBlank() ? this : new Warning(code, name, message);
    }

    /** The message, after the station's name if there is one. */
    public String sentence() {
        return station == null ? message : station + ": " + message;
    }
}
