package org.cotidal.formats.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cotidal.formats.input.InputFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The variables of limits.cdl, unpacked by hand. */
class PackingTest {
    @ParameterizedTest
    @CsvSource({
        "packed_min, NaN, -10, -1, 1",
        "packed_range, NaN, -5, 5, NaN",
        "wider_integer, NaN, -5, 5, NaN",
        "real_range, NaN, -1500, 1500, NaN",
        "real_byte, 0, 5.5, 10, NaN",
        "mixed, NaN, -5, 5, NaN",
        "reversed, 2, 0, -1, NaN",
        "unsigned, 0, 300, 654.36, NaN",
        "unsigned_real, NaN, -5, 5, NaN",
        "scaled_float, 0, 1, 5, NaN",
        "plain_float, 0, 1, 99.9, NaN",
        "lat, -45.5, 0, 90, NaN"
    })
    void theTypeOfALimitSaysItsUnits(String name, double a, double b, double c, double d, @TempDir Path folder)
            throws IOException {
        for (String kind : List.of("limits-nc3.nc", "limits-nc4.nc")) {
            Path path = Files.write(folder.resolve(kind), ClassicFile.fixture(kind));
            try (NetcdfFile file = NetcdfFile.open(new InputFile(kind, path))) {
                assertThat(file.find(name).orElseThrow().read())
                        .as(kind)
                        .containsExactly(new double[] {a, b, c, d}, within(1e-5));
            }
        }
    }
}
