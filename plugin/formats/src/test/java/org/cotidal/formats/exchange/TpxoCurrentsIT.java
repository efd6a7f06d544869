package org.cotidal.formats.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ucar.ma2.Array;
import ucar.nc2.NetcdfFile;

/** A clip of TPXO9, imported, beside what Unidata's library reads in its files. */
@Tag(SharedData.TAG)
class TpxoCurrentsIT {
    private static final Path CLIP = SharedData.path("currents/tpxo9_clip");

    private static Array values(String file, String variable) throws IOException {
        NetcdfFile netcdf = NetcdfFile.open(CLIP.resolve(file + "_m2s2n2.nc").toString());
        try {
            return netcdf.getVariables().stream()
                    .filter(one -> one.getShortName().equals(variable))
                    .findFirst()
                    .orElseThrow()
                    .read();
        } finally {
            netcdf.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"EAST, u, U", "NORTH, v, V"})
    void everyNodeHasItsTransportOverItsDepth(Companion part, String node, String transport) throws IOException {
        TideModel currents = GridFixtures.read(CLIP).model().companion(part).orElseThrow();
        Array lons = values("u", "lon_" + node);
        Array lats = values("u", "lat_" + node);
        Array real = values("u", transport + "Re");
        Array imaginary = values("u", transport + "Im");
        Array depths = values("grid", "h" + node);
        Array mask = values("grid", "m" + node);

        List<Constituent> waves = Constituent.list("M2 S2 N2");
        assertThat(currents.constituents()).isEqualTo(waves);
        int size = (int) depths.getSize();
        int wet = 0;
        for (int k = 0; k < waves.size(); k++) {
            WaveField field = currents.wave(waves.get(k));
            for (int i = 0; i < size; i++) {
                int at = field.lattice().cell(lons.getDouble(i), lats.getDouble(i));
                assertThat(field.lattice().lon(at % field.lattice().columns()))
                        .isCloseTo(lons.getDouble(i), within(1e-3));
                assertThat(field.lattice().lat(at / field.lattice().columns()))
                        .isCloseTo(lats.getDouble(i), within(1e-3));
                double depth = mask.getDouble(i) == 1 ? depths.getDouble(i) : Double.NaN;
                // The tolerance is a float's, and NaN is close to NaN alone.
                assertThat((double) field.inPhase().values()[at])
                        .isCloseTo(real.getDouble(k * size + i) / depth, within(1e-6));
                assertThat((double) field.quadrature().values()[at])
                        .isCloseTo(-imaginary.getDouble(k * size + i) / depth, within(1e-6));
                wet += depth > 0 ? 1 : 0;
            }
        }
        assertThat(wet).isGreaterThan(size);
    }
}
