package org.cotidal.formats.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetcdfFileTest {
    private static final double NAN = Double.NaN;

    @TempDir
    Path folder;

    private InputFile file(byte[] bytes) throws IOException {
        return new InputFile("track.nc", Files.write(folder.resolve("file"), bytes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nc3", "nc6", "nc5", "nc4", "deflated"})
    void readsWhatTheReferenceLibraryWrote(String kind) throws IOException {
        try (NetcdfFile file = NetcdfFile.open(file(ClassicFile.fixture("track-" + kind + ".nc")))) {
            Function<String, NetcdfVariable> variable = name -> file.find(name).orElseThrow();
            assertThat(file.attributes().text("Title")).isEqualTo("Five heights");
            assertThat(file.attributes().number("ellipsoid_axis")).isEqualTo(6378136.3);
            assertThat(variable.apply("time").read(1, 3)).containsExactly(18262.25, 18262.5, 18262.75);
            assertThat(variable.apply("ssh").read())
                    .containsExactly(new double[] {18.5, 20, NAN, 20.25, 21.234}, within(1e-12));
            assertThat(variable.apply("pair").read(5, 5)).containsExactly(6, 7, 8, 254, 255);
            assertThat(variable.apply("pair").dimensions()).containsExactly("time", "row");
            assertThat(variable.apply("pair").shape()).containsExactly(5, 2);
            assertThat(variable.apply("grid").read()).containsExactly(1.5, NAN, 3.5, NAN, NAN, 6.5);
            assertThat(variable.apply("names").strings()).containsExactly("Brest", "Cascai");
            assertThat(variable.apply("scalar").read()).containsExactly(42);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nc3", "nc5", "deflated"})
    void aFileCutAnywhereIsRefusedWhenOpened(String kind) throws IOException {
        byte[] whole = ClassicFile.fixture("track-" + kind + ".nc");
        // The last two bytes of the classic files are padding.
        for (int length = 4; length < whole.length - 2; length += 1 + whole.length / 150) {
            InputFile cut = file(Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> NetcdfFile.open(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("track.nc: ");
        }
    }

    @Test
    void aHeaderThatClaimsBillionsOfRecordsIsRefusedBeforeAnyIsRead() throws IOException {
        byte[] bytes = ClassicFile.fixture("track-nc3.nc");
        ByteBuffer.wrap(bytes).putInt(4, 2_000_000_000);
        assertThatThrownBy(() -> NetcdfFile.open(file(bytes))).hasMessageContaining("cut short or damaged");
    }

    @Test
    void aStreamedFileTellsItsRecordsByItsLength() throws IOException {
        byte[] bytes = ClassicFile.fixture("track-nc3.nc");
        ByteBuffer.wrap(bytes).putInt(4, -1);
        try (NetcdfFile file = NetcdfFile.open(file(bytes))) {
            assertThat(file.find("time").orElseThrow().read()).hasSize(5).endsWith(18263);
        }
    }

    @Test
    void ncmlIsNotFollowed() throws IOException {
        Path target = Files.write(folder.resolve("other.nc"), ClassicFile.fixture("track-nc3.nc"));
        String ncml =
                "<netcdf xmlns='http://www.unidata.ucar.edu/namespaces/netcdf/ncml-2.2' location='" + target + "'/>";
        assertThatThrownBy(() -> NetcdfFile.open(file(ncml.getBytes(StandardCharsets.UTF_8))))
                .hasMessage("track.nc: this is not a netCDF file.");
    }

    @Test
    void validLimitsInRealUnitsDoNotEmptyAPackedVariable() throws IOException {
        Path path = new ClassicFile()
                .along("lat", -45.5, 91, 60)
                .with("scale_factor", 1e-6)
                .with("valid_min", -90)
                .with("valid_max", 90)
                .write(folder.resolve("limits.nc"));
        try (NetcdfFile file = NetcdfFile.open(new InputFile("limits.nc", path))) {
            assertThat(file.variables().get(0).read()).containsExactly(new double[] {-45.5, NAN, 60}, within(1e-9));
        }
    }

    /** This byte gives an attribute billions of values, which the library counts through without reading. */
    @Test
    void aFileThatSendsTheLibraryIntoALoopLeavesNoThreadRunning() throws IOException, InterruptedException {
        byte[] bytes = ClassicFile.fixture("track-deflated.nc");
        NetcdfFile.open(file(bytes)).close();
        bytes[10_818] = (byte) 0xFF;
        InputFile damaged = file(bytes);

        assertThatThrownBy(() -> Hdf5File.open(damaged, Duration.ofMillis(300)))
                .hasMessageContaining("cut short or damaged")
                .hasCauseInstanceOf(TimeoutException.class);

        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals("cotidal-netcdf")) {
                thread.join(5000);
                assertThat(thread.isAlive()).isFalse();
            }
        }
        NetcdfFile.open(file(ClassicFile.fixture("track-deflated.nc"))).close();
    }
}
