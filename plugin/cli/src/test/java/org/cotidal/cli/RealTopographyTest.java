package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a year of SARAL's heights in the South Atlantic, as OpenADB gives them, to the topography. */
@Tag("real-data")
class RealTopographyTest {
    @TempDir
    Path home;

    @Test
    void saralGivesTheTopographyOfCnesCls() {
        Terminal terminal = new Terminal(home);
        Path gravity = SharedData.path("models/gravity/EGM2008_360_converted.gfc.gz");
        Path heights = SharedData.path("altimetry/saral_openadb_2015.zip");
        JsonNode fit = terminal.json("FitModel", "--name", "saral", "--source", heights, "--gravity", gravity);
        assertThat(fit.get("constituents")).isEmpty();
        assertThat(fit.get("warnings").toString()).contains("The tide was removed");
        terminal.text("EstimateGeoid", "--model", "saral", "--gravity", gravity);

        InputFile file = new InputFile("mdt", SharedData.path("models/surfaces/cnes_mdt_p5deg.nc"));
        try (GridFile grids = GridFormat.all(unused -> Optional.empty()).require(file);
                StoredModel stored = new ModelStore(home).open("saral")) {
            Field published = HeightGrids.surface(grids, Progress.NONE).heights();
            SurfaceField ours = stored.model().surface(Surface.SST);
            float[] differences = Field.of(
                            Lattice.cells(new Box(-33, -32, -1, -1), 0.5),
                            (lon, lat) -> ours.at(lon, lat) - published.at(lon, lat))
                    .values();
            double[] values = IntStream.range(0, differences.length)
                    .mapToDouble(node -> differences[node])
                    .toArray();
            double mean = Arrays.stream(values).average().orElseThrow();
            double variance = Arrays.stream(values)
                    .map(x -> Math.pow(x - mean, 2))
                    .average()
                    .orElseThrow();
            // One year differs from the published mean of twenty by most of this; unfiltered, the figure is 9 cm.
            assertThat(Math.sqrt(variance)).isLessThan(0.012);
        }
    }
}
