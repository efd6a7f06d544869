package org.cotidal.processes;

import java.time.Instant;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.formats.gravity.GravityFiles;
import org.cotidal.formats.input.InputFiles;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that name a gravity model and say how to read it. */
record GravityInputs(
        @DescribeParameter(
                name = "gravity",
                min = 0,
                description = "A gravity model file, in the ICGEM format or NGA's layout, plain or gzipped. On"
                        + " a server it lies in the store's data folder.")
        @Nullable
        String gravity,

        @DescribeParameter(
                name = "gravityTideSystem",
                min = 0,
                description = "The permanent-tide system of a gravity model whose file does not state it.")
        @Nullable
        TideSystem tideSystem,

        @DescribeParameter(
                name = "gravityDegree",
                min = 0,
                minValue = 2,
                description = "The degree at which to cut the gravity model; by default all of it is used.")
        @Nullable
        Integer degree,

        @DescribeParameter(
                name = "gravityEpoch",
                defaultValue = "2005-01-01",
                description = "The time at which a gravity model that varies with time is evaluated.")
        Instant epoch) {
    /** The model; empty when none was named. */
    Optional<GravityModel> read(Access access, Progress progress) {
        if (gravity == null) {
            return Optional.empty();
        }
        try (InputFiles files = access.files(gravity, progress)) {
            GravityModel model =
                    GravityFiles.read(files.single(), degree == null ? Integer.MAX_VALUE : degree, epoch, progress);
            if (tideSystem == null) {
                return Optional.of(model);
            }
            if (model.tideSystem() != TideSystem.UNKNOWN && model.tideSystem() != tideSystem) {
                throw new InputException("gravityTideSystem: " + gravity + " states the system " + model.tideSystem()
                        + ", not " + tideSystem + ". Leave this input out; systems are converted.");
            }
            return Optional.of(model.withTideSystem(tideSystem));
        }
    }
}
