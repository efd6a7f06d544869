package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real records beside UTide's figures for them: least squares without a trend, and its linear 95 % intervals. */
@Tag(SharedData.TAG)
class RealCurrentsIT {
    @TempDir
    Path home;

    private JsonNode analyse(String file, String options) {
        return new Terminal(home)
                .json(Stream.concat(
                                Stream.of("AnalyzeCurrents", "--source", SharedData.path("currents/" + file)),
                                Arrays.stream(options.split(" ")))
                        .toArray());
    }

    /**
     * NOAA's record has long gaps, so its figures depend on which waves are fitted, and both are given the same ten.
     * Elsewhere each makes its own choice. For IMOS's mean, UTide had the plain mean of the 17 bins that are never flagged.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s08010.json | --constituents M2,S2,N2,K2,K1,O1,P1,Q1,M4,M6 | M2 | 0.6096 0.0376 97.22 174.57 | 0.0064 0.0017 0.17 0.60
            s08010.json | --constituents M2,S2,N2,K2,K1,O1,P1,Q1,M4,M6 | S2 | 0.1405 0.0067 96.21 187.38 | 0.0064 0.0017 0.71 2.62
            s08010.json | --constituents M2,S2,N2,K2,K1,O1,P1,Q1,M4,M6 | N2 | 0.1203 0.0004 99.05 153.51 | 0.0064 0.0018 0.86 3.01
            s08010.json | --constituents M2,S2,N2,K2,K1,O1,P1,Q1,M4,M6 | K1 | 0.2196 0.0065 99.08 172.22 | 0.0076 0.0021 0.56 2.00
            s08010.json | --constituents M2,S2,N2,K2,K1,O1,P1,Q1,M4,M6 | O1 | 0.1109 0.0116 98.84 147.58 | 0.0077 0.0022 1.20 3.99
            ndbc_44029.adcp              | --bin 3    | M2 | 0.1235 0.0184 12.67 209.11  | 0.0088 0.0052 2.56 4.20
            ndbc_44029.adcp              | --bin 3    | S2 | 0.0264 -0.0030 46.52 224.05 | 0.0070 0.0072 15.8 15.4
            ndbc_44029.adcp              | --bin 3    | N2 | 0.0263 0.0072 37.87 216.36  | 0.0078 0.0068 16.8 18.8
            ndbc_44029.adcp              | --bin 3    | K1 | 0.0192 -0.0009 104.83 0.86  | 0.0077 0.0082 24.4 22.9
            IMOS_NRSROT_ADCP_1808_cut.nc | --bin 10   | M2 | 0.0178 -0.0045 75.22 187.55 | 0.0141 0.0126 45.0 50.1
            IMOS_NRSROT_ADCP_1808_cut.nc | --bin mean | M2 | 0.0210 -0.0027 73.03 175.74 | 0.0125 0.0119 33.3 34.9
            IR_201511_TS_MO_61198.nc     | --bin 1    | M2 | 0.0458 0.0075 176.78 323.63 | 0.0236 0.0082 11.6 30.3
            """)
    void ellipsesAreUtidesWithinItsErrors(String file, String options, String name, String figures, String errors) {
        JsonNode wave = StreamSupport.stream(
                        analyse(file, options).path("constituents").spliterator(), false)
                .filter(one -> one.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow();

        List<String> fields = List.of("major", "minor", "inclination", "phase");
        for (int k = 0; k < fields.size(); k++) {
            assertThat(wave.path(fields.get(k)).asDouble())
                    .as(fields.get(k))
                    .isCloseTo(
                            Double.parseDouble(figures.split(" ", -1)[k]),
                            within(Double.parseDouble(errors.split(" ", -1)[k])));
        }
    }

    /** The counts and places are those of the data's own notes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s08010.json                  | --bin 4 | "lon":-122.4223,"lat":37.9162 | "used":18890
            ndbc_44029.adcp              | --position -70.57,42.52 | "name":"44029","lon":-70.57 | "used":1092
            IMOS_NRSROT_ADCP_1808_cut.nc | --bin mean | "name":"NRSROT","lon":115.41 | "flagged bad":1154
            IMOS_NRSROT_ADCP_1808_cut.nc | --qualityFlags false | mean of 19 bins | "at or above the surface":1136
            IR_201511_TS_MO_61198.nc     | --bin mean | "name":"61198","lon":-2.34 | 'HCDT' was taken as the direction toward
            """)
    void recordsAreReadAsTheyCome(String file, String options, String first, String second) {
        assertThat(analyse(file, options).toString()).contains(first, second);
    }
}
