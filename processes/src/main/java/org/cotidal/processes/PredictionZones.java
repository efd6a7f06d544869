package org.cotidal.processes;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.internal.ZoneInput;
import org.cotidal.formats.table.Zones;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The time zones of a prediction. The first is the observations' input of that name, read here too. */
record PredictionZones(
        @DescribeParameter(name = "timeZone", min = 0, description = "The zone of times that state none.") @Nullable
        String timeZone,

        @DescribeParameter(
                name = "outputZone",
                min = 0,
                description = "The zone of the times returned; by default UTC. Rows get their time in it as tideTime.")
        @Nullable
        String outputZone,

        @DescribeParameter(
                name = "phaseZone",
                min = 0,
                description =
                        "The zone of the phases in a table of constants that states none; by default timeZone."
                                + " Give UTC for Greenwich phases with local times. It overrules a name such as CET in the table.")
        @Nullable
        String phaseZone) {

    /** A bad zone is refused before any work is done. */
    PredictionZones {
        parse("timeZone", timeZone);
        parse("outputZone", outputZone);
        parse("phaseZone", phaseZone);
    }

    ZoneId ofInput() {
        return parse("timeZone", timeZone);
    }

    ZoneId ofOutput() {
        return parse("outputZone", outputZone);
    }

    /** As the user wrote it; null if nothing was said. */
    @Nullable
    String ofPhases() {
        return phaseZone == null ? timeZone : phaseZone;
    }

    /** The input that {@link #ofPhases} comes from. */
    ZoneInput inputOfPhases() {
        return phaseZone == null ? ZoneInput.ZONE_OF_PREDICTION : ZoneInput.PHASE_ZONE;
    }

    private static ZoneId parse(String input, @Nullable String zone) {
        try {
            return zone == null ? ZoneOffset.UTC : Zones.parse(zone);
        } catch (InputException e) {
            throw new InputException(input + ": " + e.getMessage(), e);
        }
    }
}
