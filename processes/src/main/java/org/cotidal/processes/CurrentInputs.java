package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Objects;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.currents.CurrentCheck;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.currents.ModelCurrents;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.constants.CurrentTable;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that give the constants of current stations. */
record CurrentInputs(
        @DescribeParameter(
                name = "currents",
                min = 0,
                description =
                        "A table of current stations, or a result of AnalyzeCurrents: name, lon, lat, level (mean or"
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

    /** The answer of Validate. */
    record Check(@JsonUnwrapped CurrentCheck check, List<String> warnings) {}

    /** Holds a model against the stations in an area. Unlike a height, a current is not taken from far away. */
    Check check(
            TideModel model, Box area, ValidateProcess.ObservationOptions options, Access access, Progress progress) {
        double reach = Math.min(ModelCurrents.USUAL_REACH, 1000 * options.maxDistance());
        ModelCurrents currents = new ModelCurrents(model, Coastlines.of(model, null), CurrentLevel.MEAN, false, reach);
        CurrentTable.Reading reading = read(access, progress);
        List<CurrentStation> stations = reading.stations().stream()
                .filter(station -> area.contains(station.lon(), station.lat()))
                .toList();
        if (stations.isEmpty()) {
            throw new InputException("bbox: no current station lies within it.");
        }
        List<Constituent> asked = Constituent.list(Objects.requireNonNullElse(options.constituents(), ""));
        return new Check(CurrentCheck.of(currents, stations, asked, progress), reading.warnings());
    }

    CurrentTable.Reading read(Access access, Progress progress) {
        try (InputFiles files =
                access.files("currents", source, upload, progress).orElse(null)) {
            CurrentTable.Reading reading = files == null
                    ? new CurrentTable.Reading(List.of(), List.of())
                    : CurrentTable.read(files, ObservationInputs.gis(ReadOptions.NONE, progress));
            CurrentStation.requirePlaces(reading.stations());
            return reading;
        }
    }
}
