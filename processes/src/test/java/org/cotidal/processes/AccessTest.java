package org.cotidal.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.geotools.feature.NameImpl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The processes under a host that says no. Each model is named for the most that the caller may do with it. */
class AccessTest {
    @TempDir
    Path home;

    private ModelStore store;

    private record Denying(ModelStore store, Optional<String> objection) implements Host {
        @Override
        public Optional<Path> dataFolder() {
            return Optional.of(store.home());
        }

        @Override
        public boolean mayEdit() {
            return false;
        }

        @Override
        public boolean mayRead(String model) {
            return Set.of("listed", "queried", "open").contains(model);
        }

        @Override
        public boolean mayQuery(String model) {
            return !model.equals("listed");
        }

        @Override
        public boolean mayDownload(String model) {
            return !model.equals("listed") && !model.equals("queried");
        }
    }

    @BeforeEach
    void storeModels() throws IOException {
        store = new ModelStore(home);
        Field half = Field.of(new Lattice(-40, 10, 1, 1, 4, 4), (lon, lat) -> 0.5);
        TideModel model = new TideModel(Conventions.UNKNOWN)
                .withWave(Constituent.named("M2"), () -> new WaveField(half, half, null));
        for (String name : Set.of("secret", "listed", "queried", "open")) {
            try (ModelClaim claim = store.claim(name, false)) {
                claim.commit(model, Map.of(), Map.of(), Progress.NONE);
            }
        }
        Files.writeString(home.resolve("a.csv"), "time,height\n");
        Access.install(new Denying(store, Optional.empty()));
    }

    @AfterEach
    void uninstall() {
        Access.install(null);
    }

    private static Object run(String process, String inputs) {
        Map<String, Object> given = new HashMap<>();
        for (String input : inputs.split(" ", -1)) {
            given.put(input.split("=", 2)[0], input.split("=", 2)[1]);
        }
        return new TidesProcessFactory().create(new NameImpl("tides", process)).execute(given, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FitModel             | name=new source=a.csv                         | Storing a model needs
            FitModel             | name=open source=a.csv update=true            | Changing a model needs
            ImportModel          | name=open source=a.csv overwrite=true         | Storing a model needs
            EstimateGeoid        | model=open gravity=a.csv                      | Changing a model needs
            Publish              | model=open                                    | Publishing needs
            DeleteModel          | model=open                                    | Deleting a model needs
            AnalyzeCurrents      | source=a.csv                                  | Reading a file on the server needs
            AnalyzeSeries        | source=a.csv                                  | Reading a file on the server needs
            AnalyzeTracks        | source=a.csv                                  | Reading a file on the server needs
            SeparateInternalTide | source=a.csv constituent=M2                   | Reading a file on the server needs
            Validate             | model=open source=a.csv                       | Reading a file on the server needs
            Grid                 | model=open quantity=msl against=a.csv         | Reading a file on the server needs
            ListModels           | model=secret                                  | no model named 'secret' that you may read
            ListModels           | model=absent                                  | no model named 'absent' that you may read
            Grid                 | model=secret quantity=M2                      | that you may read
            Validate             | model=open against=secret                     | that you may read
            Predict              | model=listed points=-38,12 times=2025-01-01   | WMS GetFeatureInfo
            PredictCurrents      | model=listed points=-38,12 times=2025-01-01   | WMS GetFeatureInfo
            Grid                 | model=queried quantity=M2                     | WCS GetCoverage
            Grid                 | model=open quantity=M2 against=queried        | Downloading model 'queried'
            ExportHarmonics      | model=queried degree=2                        | WCS GetCoverage
            ExportHarmonics      | model=open degree=2 globalModel=queried       | Downloading model 'queried'
            ComputeLoading       | model=listed points=-38,12                    | WMS GetFeatureInfo
            ComputeLoading       | model=queried globalModel=listed points=0,0   | WMS GetFeatureInfo
            """)
    void aRefusalNamesTheMissingRightAndChangesNothing(String process, String inputs, String message) {
        assertThatThrownBy(() -> run(process, inputs)).hasMessageContaining(message);

        assertThat(store.names()).containsExactly("listed", "open", "queried", "secret");
    }

    @Test
    void whatIsAllowedIsGiven() {
        assertThat(Access.current().models()).containsExactly("listed", "open", "queried");
        assertThat(run("ListModels", "model=listed")).isNotNull();
        assertThat(run("Predict", "model=queried points=-38,12 times=2025-01-01"))
                .isNotNull();
        assertThat(run("Grid", "model=open quantity=M2")).isNotNull();
    }

    @Test
    void onlyAnEditorSeesWhatARunningCallMayStillChange() {
        Access visitor = Access.current();
        Access.install(new LocalHost(store));
        Access running = Access.current();

        running.claimStored("secret").close();
        assertThat(Access.current().changing()).contains("secret");
        assertThat(visitor.changing()).isEmpty();
        running.end();
        run("DeleteModel", "model=open");
        assertThat(Access.current().changing()).doesNotContain("secret", "open");
    }

    @Test
    void theHostsObjectionReachesTheCaller() {
        Access.install(new Denying(store, Optional.of("It came from another site.")));

        assertThatThrownBy(() -> run("DeleteModel", "model=open"))
                .hasMessageContaining("Deleting a model was refused. It came from another site.");
    }

    @Test
    void withoutAHostEvenAnOpenModelIsRefused() {
        Access.install(null);

        assertThatThrownBy(() -> run("ListModels", "model=open")).hasMessageContaining("cannot tell who is calling");
    }
}
