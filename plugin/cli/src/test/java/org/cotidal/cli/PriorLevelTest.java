package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gauges give no mean sea level above the ellipsoid, so a fit to them keeps its prior's. */
class PriorLevelTest {
    private static final String HEADER = "name,lon,lat,M2_amplitude,M2_phase\n";

    @TempDir
    Path home;

    /** Ripples of four nodes, which any coarser grid would lose. */
    private static double level(double lon, double lat) {
        return 45 + Math.cos(2 * Math.PI * lon / 0.2) + lat / 10;
    }

    /** The prior circles the globe from Greenwich, so its seam runs through the North Sea. */
    @ParameterizedTest
    @ValueSource(strings = {"dynamic", "refined"})
    void itIsKeptNodeForNodeThroughUpdates(String method) throws IOException {
        Lattice lattice = new Lattice(0, 53, 0.05, 0.05, 7200, 101);
        TideModel prior = new TideModel(
                        new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.ZERO, TideKind.UNKNOWN))
                .withSurface(
                        Surface.MSL,
                        () -> new SurfaceField(
                                Field.of(lattice, PriorLevelTest::level), Field.of(lattice, (lon, lat) -> 0.04)));
        try (ModelClaim claim = new ModelStore(home).claim("mss", false)) {
            claim.commit(prior, Map.of(), Map.of(), Progress.NONE);
        }
        Path first = Files.writeString(
                home.resolve("first.csv"),
                HEADER + "a,-1,55.5,1.5,80\nb,0,56,1.1,75\nc,1,55.5,0.9,95\nd,0,55,1.3,100\n");
        Path later = Files.writeString(home.resolve("later.csv"), HEADER + "e,0.5,55.7,1,85\n");
        Terminal terminal = new Terminal(home);

        assertThat(terminal.text(
                        "FitModel",
                        "--name=sea",
                        "--source",
                        first,
                        "--prior=mss",
                        "--method",
                        method,
                        "--bbox=-2,54,2,57"))
                .doesNotContain("no mean sea level");
        checkLevel();
        terminal.text("FitModel", "--name=sea", "--source", later, "--update");
        checkLevel();
    }

    private void checkLevel() {
        try (StoredModel stored = new ModelStore(home).open("sea")) {
            assertThat(stored.model().conventions().ellipsoid()).isEqualTo(Ellipsoid.TOPEX);
            assertThat(stored.model().conventions().tideSystem()).isEqualTo(TideSystem.ZERO);
            SurfaceField kept = stored.model().surface(Surface.MSL);
            assertThat(kept.lattice().extent().width()).isLessThan(30);
            for (double lon : new double[] {-0.9, -0.05, 0, 0.1, 1.35}) {
                assertThat(kept.at(lon, 55.5)).isCloseTo(level(lon, 55.5), within(1e-3));
                assertThat(kept.errorAt(lon, 55.5)).isCloseTo(0.04, within(1e-3));
            }
        }
    }
}
