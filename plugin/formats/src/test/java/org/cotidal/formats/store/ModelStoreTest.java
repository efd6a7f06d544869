package org.cotidal.formats.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelStoreTest {
    private static final Lattice LATTICE = Lattice.cells(Box.of(170, -5, -170, 5), 0.5);
    private static final Constituent M2 = Constituent.named("M2");
    private static final Conventions CONVENTIONS =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN);

    @TempDir
    Path home;

    private static TideModel model(double level) {
        Field ramp = Field.of(LATTICE, (lon, lat) -> lat);
        return new TideModel(CONVENTIONS)
                .withWave(M2, () -> new WaveField(ramp, ramp, null))
                .withSurface(Surface.MSL, () -> new SurfaceField(Field.of(LATTICE, (lon, lat) -> level), ramp));
    }

    private ModelStore storeWith(double level) {
        ModelStore store = new ModelStore(home);
        try (ModelClaim claim = store.claim("sea", true)) {
            claim.commit(
                    model(level),
                    Map.of("FitModel", Map.of("heights", 3)),
                    Map.of("sums", out -> out.write(7)),
                    Progress.NONE);
        }
        return store;
    }

    private static double level(StoredModel stored) {
        return stored.model().surface(Surface.MSL).at(180, 0);
    }

    @Test
    void aModelComesBackWhole() {
        try (StoredModel stored = storeWith(12).open("sea")) {
            assertThat(stored.model().conventions()).isEqualTo(CONVENTIONS);
            assertThat(stored.model().wave(M2).at(-175, 2).inPhase()).isCloseTo(2, within(1e-6));
            assertThat(level(stored)).isEqualTo(12);
            assertThat(stored.history().get("FitModel").get("heights").asInt()).isEqualTo(3);
            assertThat(stored.<Integer>attachment("sums", InputStream::read)).contains(7);
        }
    }

    @Test
    void replacingNeedsLeaveAndOneWriterAtATime() {
        ModelStore store = storeWith(1);
        assertThatThrownBy(() -> store.claim("sea", false)).hasMessageContaining("overwrite=true");
        try (ModelClaim first = store.claim("sea", true)) {
            assertThatThrownBy(() -> store.claim("sea", true)).hasMessageContaining("being written");
            first.delete();
        }
        assertThat(store.names()).isEmpty();
    }

    @Test
    void aFailedWriteLeavesTheOldModelAndNothingElse() {
        ModelStore store = storeWith(1);
        Attachment full = out -> {
            throw new IOException("No space left on device");
        };
        try (ModelClaim claim = store.claim("sea", true)) {
            assertThatThrownBy(() -> claim.commit(model(2), Map.of(), Map.of("sums", full), Progress.NONE))
                    .hasMessageContainingAll("sea", "No space left");
        }
        assertThat(home.resolve("models")).isDirectoryNotContaining("glob:**.partial");
        try (StoredModel stored = store.open("sea")) {
            assertThat(level(stored)).isEqualTo(1);
        }
    }

    @Test
    void aReaderKeepsItsModelThroughReplacementAndDeletion() {
        ModelStore store = storeWith(1);
        try (StoredModel stored = store.open("sea")) {
            try (ModelClaim claim = storeWith(2).claimStored("sea")) {
                claim.delete();
            }
            assertThat(level(stored)).isEqualTo(1);
        }
    }

    @Test
    void damageIsReportedAndNeverReadAsANumber() throws IOException {
        ModelStore store = storeWith(5);
        Path file = home.resolve("models/sea.cotidal");
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            byte[] bytes = trial % 10 == 0 ? Arrays.copyOf(whole, random.nextInt(1, whole.length)) : whole.clone();
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            Files.write(file, bytes);
            try (StoredModel stored = store.open("sea")) {
                assertThat(stored.model().surface(Surface.MSL).height().values())
                        .containsOnly(5);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("'sea' is damaged");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "a/b", "", ".hidden", "a b", "a\\b", "x:y"})
    void aNameCannotLeaveTheStore(String name) {
        assertThatThrownBy(() -> new ModelStore(home).claim(name, true)).hasMessageContaining("cannot name a model");
    }
}
