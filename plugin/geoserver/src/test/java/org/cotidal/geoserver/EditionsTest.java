package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.geoserver.Editions.Edition;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditionsTest {
    private static final Publication SEA = new Publication("sea", "tides");
    private static final LayerSpec M2 =
            new LayerSpec("sea_M2", Subject.of("M2"), "M2", "The tide", List.of(), List.of("sea_M2_phase"), 0.5);

    @TempDir
    Path home;

    @TempDir
    Path sandbox;

    private Editions editions;

    @BeforeEach
    void open() {
        editions = new Editions(home);
    }

    private Edition publish(Optional<Path> confinement) throws IOException {
        Edition edition = editions.create(SEA, confinement);
        Files.writeString(M2.source(edition.folder()), "a grid");
        edition.seal(List.of(M2));
        edition.makeCurrent();
        return edition;
    }

    @Test
    void theNewestFinishedEditionIsCurrentAndTheRestAreSwept() throws IOException {
        for (int i = 0; i < 9; i++) {
            publish(Optional.empty());
        }
        Edition tenth = publish(Optional.empty());
        Edition cutShort = editions.create(SEA, Optional.empty());
        assertThat(cutShort.layers()).isEmpty();
        cutShort.seal(List.of(M2));

        assertThat(editions.current(SEA)).contains(tenth);
        assertThat(editions.stale(SEA)).hasSize(10).contains(cutShort);
        editions.sweep(SEA);
        assertThat(editions.all(SEA)).containsExactly(tenth);
        assertThat(tenth.layers()).containsExactly(M2);
    }

    @Test
    void anEditionThatDoesNotNameItsModelIsJudgedByItsDate() throws IOException {
        ModelStore store = new ModelStore(home);
        try (ModelClaim claim = store.claim("sea", false)) {
            claim.commit(TestOcean.withAmplitude(1), Map.of(), Map.of(), Progress.NONE);
        }
        Edition edition = publish(Optional.empty());
        try (StoredModel model = store.open("sea")) {
            Path mark = edition.journal().resolve("current");
            Files.setLastModifiedTime(mark, FileTime.from(model.created().plusSeconds(1)));
            assertThat(edition.isDrawnFrom(model)).isTrue();
            Files.setLastModifiedTime(mark, FileTime.from(model.created().minusSeconds(1)));
            assertThat(edition.isDrawnFrom(model)).isFalse();
            edition.noteModel(model);
            assertThat(edition.isDrawnFrom(model)).isTrue();
        }
    }

    @Test
    void anEditionThatAnotherServerServesKeepsItsGridsUntilItLetsGo() throws IOException {
        Edition first = publish(Optional.empty());
        Editions other = new Editions(home);
        other.lease(SEA, first::equals);
        Edition second = publish(Optional.empty());
        Edition third = publish(Optional.empty());

        editions.sweep(SEA);

        assertThat(M2.source(first.folder())).exists();
        assertThat(first.layers()).as("it no longer looks like a crash").isEmpty();
        assertThat(second.folder()).doesNotExist();
        other.lease(SEA, edition -> false);
        editions.sweep(SEA);
        assertThat(editions.all(SEA)).containsExactly(third);
    }

    @Test
    void deletingHeedsNoLeaseAndLeavesNoFolder() throws IOException {
        Edition edition = publish(Optional.of(sandbox));
        Editions other = new Editions(home);
        other.lease(SEA, any -> true);

        edition.retire();
        editions.sweep(SEA);

        assertThat(editions.models()).isEmpty();
        assertThat(sandbox.resolve("cotidal/layers")).isEmptyDirectory();
        other.lease(SEA, any -> false);
    }

    @Test
    void gridsFollowTheSandboxAsItIsSetAndLifted() throws IOException {
        Edition free = publish(Optional.of(home));
        assertThat(free.folder()).isEqualTo(home.resolve("layers/sea/tides/1"));

        Edition confined = publish(Optional.of(sandbox));
        editions.sweep(SEA);
        assertThat(confined.folder()).startsWith(sandbox);
        assertThat(new Editions(home).all(SEA)).containsExactly(confined);

        publish(Optional.empty());
        editions.sweep(SEA);
        assertThat(confined.folder()).doesNotExist();
    }

    @Test
    void aSandboxThatCannotBeWrittenSaysWhatToSet() throws IOException {
        Files.createFile(sandbox.resolve("cotidal"));

        assertThatThrownBy(() -> editions.create(SEA, Optional.of(sandbox)))
                .hasMessageContainingAll(sandbox.toString(), "COTIDAL_HOME");
    }

    @Test
    void aSweepDeletesNothingThatADamagedNoteNames() throws IOException {
        Path kept = Files.writeString(sandbox.resolve("survey.tif"), "not ours");
        Files.writeString(editions.create(SEA, Optional.empty()).journal().resolve("elsewhere"), sandbox.toString());

        editions.sweep(SEA);

        assertThat(kept).exists();
        assertThat(editions.models()).isEmpty();
    }

    @Test
    void aNameIsNeverFollowedAsAPath() throws IOException {
        publish(Optional.empty());

        assertThat(editions.publications("sea")).containsExactly(SEA);
        assertThat(editions.publications("../layers")).isEmpty();
    }
}
