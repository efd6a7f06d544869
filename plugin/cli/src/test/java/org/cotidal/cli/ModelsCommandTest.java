package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.Tie;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.internal.StoredDatums;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelsCommandTest {
    @TempDir
    Path home;

    private Terminal terminal;
    private TideModel model;

    @BeforeEach
    void storeTwoModels() {
        terminal = new Terminal(home);
        Field flat = Field.of(new Lattice(1, 1, 2, 2, 3, 3), (lon, lat) -> 1);
        model = new TideModel(Conventions.UNKNOWN)
                .withWave(Constituent.named("K1"), () -> new WaveField(flat, flat, null));
        for (String name : List.of("north", "south")) {
            try (ModelClaim claim = new ModelStore(home).claim(name, false)) {
                claim.commit(model, Map.of("FitModel", Map.of("heights", 12)), Map.of(), Progress.NONE);
            }
        }
    }

    @Test
    void aDamagedModelIsListedWithTheOthersAndCanBeDeleted() throws IOException {
        Files.writeString(home.resolve("models/north.cotidal"), "not a zip");
        JsonNode models = terminal.json("ListModels").get("models");
        assertThat(models.at("/0/error").asText()).contains("'north' is damaged");
        assertThat(models.at("/1/constituents/0").asText()).isEqualTo("K1");
        assertThat(terminal.json("DeleteModel", "--model", "north")
                        .get("deleted")
                        .asText())
                .isEqualTo("north");
        assertThat(terminal.json("ListModels").findValuesAsText("name")).containsExactly("south");
    }

    @Test
    void oneModelIsListedWithItsHistory() {
        JsonNode models = terminal.json("ListModels", "--model", "south").get("models");
        assertThat(models).hasSize(1);
        assertThat(models.at("/0/history/FitModel/heights").asInt()).isEqualTo(12);
    }

    @Test
    void aModelIsListedWithItsEpochAndTies() {
        StoredDatums datums = new StoredDatums(
                new Epoch(1983, 2001),
                List.of(
                        new Tie("A", 1, 1, Map.of(Datum.CD, -2.0)),
                        new Tie("B", 3, 1, Map.of(Datum.CD, -2.0, Datum.MLLW, -1.0))));
        try (ModelClaim claim = new ModelStore(home).claim("tied", false)) {
            claim.commit(model, Map.of(), datums.among(Map.of()), Progress.NONE);
        }
        JsonNode models = terminal.json("ListModels").get("models");
        assertThat(models.findValuesAsText("epoch")).containsExactly("2020-2038", "2020-2038", "1983-2001");
        assertThat(models.findValues("tiedTo").toString()).isEqualTo("[[], [], [\"mllw\",\"cd\"]]");
    }

    @Test
    void deletingNeedsTheNameOfOneStoredModel() {
        assertThat(terminal.refusal("DeleteModel")).contains("model: give the name");
        assertThat(terminal.refusal("DeleteModel", "--model", "north", "--name", "south"))
                .contains("one model");
        assertThat(terminal.refusal("DeleteModel", "--model", "east")).contains("no model named 'east'");
        assertThat(terminal.refusal("DeleteModel", "--name", "../models/north")).contains("cannot name a model");
        assertThat(terminal.json("ListModels").get("models")).hasSize(2);
    }

    @Test
    void publishingSaysThatItNeedsAServer() {
        assertThat(terminal.refusal("Publish", "--model", "north")).contains("needs GeoServer");
    }
}
