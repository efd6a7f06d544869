package org.cotidal.processes;

import org.cotidal.engine.internal.currents.CurrentStation;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.constants.CurrentTable;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that give the constants of current stations. */
record CurrentInputs(
        @DescribeParameter(
                name = "currents",
                min = 0,
                description = "A table of current stations, or a result of AnalyzeCurrents: name, lon, lat, level (mean or"
                        + " surface), and for each wave M2_east_amplitude, M2_east_phase and the same for north; or"
                        + " flood_direction with M2_amplitude and M2_phase. In m/s and Greenwich lags. On a server it lies"
                        + " in the store's data folder.")
        @Nullable
        String source,

        @DescribeParameter(name = "currentsData", min = 0, description = "The same as an upload.") @Nullable
        Upload upload) {

    boolean given() {
        return source != null || upload != null;
    }

    CurrentTable.Reading read(Access access, Progress progress) {
        try (InputFiles files = access.files("currents", source, upload, progress).orElse(null)) {
            CurrentTable.Reading reading = files == null
                    ? new CurrentTable.Reading(List.of(), List.of())
                    : CurrentTable.read(files, ObservationInputs.gis(ReadOptions.NONE, progress));
            CurrentStation.requirePlaces(reading.stations());
            return reading;
        }
    }
}
