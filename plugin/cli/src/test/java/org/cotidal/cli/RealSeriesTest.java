package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.SharedData;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real gauges and real altimetry, against the constants that their agencies publish. */
@Tag(SharedData.TAG)
class RealSeriesTest {
    private static final String HARVEST = "constants/stations/noaa_9411406.json";

    private Terminal terminal;

    @BeforeEach
    void open(@TempDir Path home) {
        terminal = new Terminal(home);
    }

    /**
     * With nothing but the file, each is as close to the published constants as a plain independent fit of the main
     * waves, whose amplitudes and phases are given. Those are rounded, and differ with the waves fitted: hence 2 mm and
     * a tenth of a degree.
     */
    @ParameterizedTest
    @CsvSource({
        "h037a.nc, stations/ticon_pago_bay_guam-037a-usa-uhslc_rq.json, 0.135, 278.2, 0.144, 62.8",
        "h275a96.dat, stations/ticon_halifax-275a-can-uhslc_rq.json, 0.621, 352.4, 0.105, 122.6",
        "490-01-JAN-2003_slev.csv, stations/ticon_halifax-490-can-meds.json, 0.603, 350.3, 0.100, 120.6",
        "broome-62650-aus-bom, stations/ticon_broome-62650-aus-bom.json, 2.372, 66.2, 0.256, 172.7",
        "VLISSGN_obs*.txt, VLISSGN_ana.txt, 1.747, 30.516, 0.067, 355.759",
        "CO-OPS_8720218_wl.csv, stations/noaa_8720218.json, 0.669, 27.8, , "
    })
    void aGaugeAgreesWithItsPublishedConstants(
            String series, String constants, double m2, double m2Phase, @Nullable Double k1, @Nullable Double k1Phase) {
        Map<Constituent, Harmonic> ours = analyse(SharedData.path("gauges/series") + "/" + series);
        Map<Constituent, Harmonic> published = Constants.published("constants/" + constants);
        assertAsClose(series, "M2", ours, published, Harmonic.polar(m2, m2Phase, 0));
        if (k1 != null) {
            assertAsClose(series, "K1", ours, published, Harmonic.polar(k1, k1Phase, 0));
        }
    }

    @Test
    void over39NoaaStationsTheMedianErrorIsUnder6Millimetres() {
        Map<String, List<Double>> errors = Map.of("M2", new ArrayList<>(), "K1", new ArrayList<>());
        for (Station station : Constants.stations(SharedData.path("gauges/noaa_2023/noaa_harcon.json"))) {
            Map<Constituent, Harmonic> ours =
                    analyse(SharedData.path("gauges/noaa_2023/hourly_2023.csv"), "--heightColumn", station.name());
            errors.forEach((wave, list) -> list.add(Constants.distance(ours, station.constants(), wave)));
            if (station.name().equals("9447130")) {
                assertAsClose("Seattle", "M2", ours, station.constants(), Harmonic.polar(1.062, 10.8, 0));
                assertAsClose("Seattle", "K1", ours, station.constants(), Harmonic.polar(0.837, 276.3, 0));
            } else if (station.name().equals("8735180")) {
                assertAsClose("Dauphin Island", "M2", ours, station.constants(), Harmonic.polar(0.014, 132.4, 0));
                assertAsClose("Dauphin Island", "K1", ours, station.constants(), Harmonic.polar(0.131, 49.9, 0));
            }
        }
        errors.forEach((wave, list) -> {
            Collections.sort(list);
            System.out.printf(
                    Locale.ROOT,
                    "NOAA %s: median %.1f mm, largest %.0f mm%n",
                    wave,
                    1000 * list.get(19),
                    1000 * list.get(38));
            assertThat(list).hasSize(39);
            assertThat(list.get(19)).isLessThan(0.006);
        });
    }

    @Test
    void vlissingenGivesRijkswaterstaats94WavesForUtc() {
        Map<Constituent, Harmonic> published = Constants.published("constants/VLISSGN_ana.txt");
        JsonNode report = terminal.json(
                "AnalyzeSeries",
                "--source",
                SharedData.path("gauges/series") + "/VLISSGN_obs*.txt",
                "--constituents",
                names(published));
        Map<Constituent, Harmonic> ours = Constants.analysed(report);
        assertThat(ours.get(Constituent.named("M2")).phase()).isCloseTo(59.47 - 28.98, within(0.1));
        assertThat(report.get("warnings").toString()).contains("UTC+1");
        // Their Sa and SM come from other years. They damp some nodal factors, which over these four years leaves
        // most waves about a millimetre apart, and eight compounds up to 15 %. A wrong constant in an argument would be
        // a
        // right angle, or 141 %, so a sixth of the amplitude is allowed, with 0.3 mm for the noise of the smallest.
        List<Constituent> apart = Constituent.list("M1C 2ML2S2 NLK2 MSK2 MPS2 MSP2 MKS2 2MLS4");
        assertThat(published.keySet())
                .hasSize(94)
                .filteredOn(wave -> wave.species() > 0)
                .allSatisfy(wave -> {
                    double distance = ours.get(wave).distanceTo(published.get(wave));
                    assertThat(distance)
                            .as(wave.name())
                            .isLessThan(0.0003 + published.get(wave).amplitude() / 6);
                    assertThat(distance).as(wave.name()).isLessThan(apart.contains(wave) ? 0.006 : 0.0011);
                });
    }

    /** A wrong constant in an argument would be a right angle or more. */
    @ParameterizedTest
    @CsvSource({
        "broome-62650-aus-bom, ticon_broome-62650-aus-bom, 3N2 3L2, S1 M1 SIG1 M3 S3 T3 R3 2MK5 2MO5 MA2 MB2 LAM2 R2",
        "h037a.nc, ticon_pago_bay_guam-037a-usa-uhslc_rq, , Sa Mm Mf S1 M1 SIG1 RHO1 J1 OO1 3N2 L2 2MK5"
    })
    void smallWavesHaveTiconsArgumentsOnceConverted(
            String series, String station, @Nullable String tooClose, String waves) {
        Map<Constituent, Harmonic> published =
                new LinkedHashMap<>(Constants.published("constants/stations/" + station + ".json"));
        Constituent.list(Objects.toString(tooClose, "")).forEach(published::remove);
        Map<Constituent, Harmonic> ours =
                analyse(SharedData.path("gauges/series/" + series), "--constituents", names(published));
        assertThat(Constituent.list(waves)).allSatisfy(wave -> {
            assertThat(Angles.wrap180(
                            ours.get(wave).phase() - published.get(wave).phase()))
                    .as(wave.name())
                    .isBetween(-25.0, 25.0);
        });
    }

    /**
     * Foreman's nodal corrections depend on latitude, and he infers after the fit, which leaves some of P1 and K2 in
     * the other waves. So the constants agree to a few millimetres, and the raw amplitudes of his fit to one.
     */
    @Test
    void tuktoyaktukMatchesForemanWithHisInference() throws IOException {
        Map<Constituent, Harmonic> corrected = new LinkedHashMap<>();
        Map<Constituent, Double> uncorrected = new LinkedHashMap<>();
        for (String line : Files.readAllLines(SharedData.path("gauges/tuktoyaktuk/tide_foreman.dat"))
                .subList(2, 40)) {
            String[] words = line.split(" ", -1);
            corrected.put(
                    Constituent.named(words[0]),
                    Harmonic.polar(Double.parseDouble(words[2]), Double.parseDouble(words[3]), 0));
            uncorrected.put(Constituent.named(words[0]), Double.parseDouble(words[4]));
        }
        Path series = SharedData.path("gauges/tuktoyaktuk/tuk_time_elev.dat");
        Map<Constituent, Harmonic> ours =
                analyse(series, "--constituents", names(corrected), "--infer", "P1:K1:0.33093:7.07,K2:S2:0.27215:22.4");
        for (String wave : List.of("M2", "S2", "N2", "K2", "K1", "O1", "P1", "Q1")) {
            System.out.printf(
                    Locale.ROOT, "Tuktoyaktuk %s: %.1f mm%n", wave, 1000 * Constants.distance(ours, corrected, wave));
            assertThat(Constants.distance(ours, corrected, wave)).as(wave).isLessThan(0.004);
        }
        Constituent.list("P1 K2").forEach(corrected::remove);
        Constituent.list("P1 K2 K1 S2").forEach(uncorrected::remove);
        Map<Constituent, Harmonic> raw = analyse(series, "--constituents", names(corrected));
        double[] terms = new double[2];
        uncorrected.forEach((wave, amplitude) -> {
            new TidalBasis(List.of(wave)).evaluate(Times.seconds(Instant.parse("1975-08-08T00:00:00Z")), terms, 0);
            assertThat(raw.get(wave).amplitude() * Math.hypot(terms[0], terms[1]))
                    .as(wave.name())
                    .isCloseTo(amplitude, within(0.001));
        });
        assertAsClose("Tuktoyaktuk", "M2", analyse(series), corrected, Harmonic.polar(0.493, 78.1, 0));
    }

    @Test
    void jason3NearHarvestIsWithin25MillimetresOfTheGauge() {
        Map<Constituent, Harmonic> ours =
                analyse(SharedData.path("altimetry/jason3_harvest_rads"), "--bbox=-121.5,34.3,-120,34.5");
        for (String wave : List.of("M2", "S2", "K1", "O1")) {
            double distance = Constants.distance(ours, Constants.published(HARVEST), wave);
            System.out.printf(Locale.ROOT, "Harvest series %s: %.1f mm%n", wave, 1000 * distance);
            assertThat(distance).as(wave).isLessThan(0.025);
        }
    }

    @Test
    void soIsItsRepeatPointAt34Point4North() {
        JsonNode tracks = terminal.json("AnalyzeTracks", "--source", SharedData.path("altimetry/jason3_harvest_rads"));
        List<JsonNode> points = new ArrayList<>();
        tracks.get("features").forEach(points::add);
        assertThat(points).hasSizeBetween(17, 21);
        JsonNode nearest = Collections.min(
                points,
                Comparator.comparingDouble(
                        point -> Math.abs(point.at("/geometry/coordinates/1").asDouble() - 34.4)));
        assertThat(nearest.at("/properties/pass").asInt()).isEqualTo(43);
        for (String wave : List.of("M2", "S2", "K1", "O1")) {
            double distance = Constants.attributes(nearest, wave + "_amplitude", wave + "_phase")
                    .distanceTo(Constants.published(HARVEST).get(Constituent.named(wave)));
            System.out.printf(Locale.ROOT, "Harvest point %s: %.1f mm%n", wave, 1000 * distance);
            assertThat(distance).as(wave).isLessThan(0.025);
        }
    }

    @Test
    void aTopexPointInTheSouthChinaSeaHasTheAmplitudesOfAnIndependentFit() {
        Map<Constituent, Harmonic> ours = analyse(SharedData.path("altimetry/topex_jason_point/satellite.csv"));
        Map.of("M2", 0.161, "S2", 0.062, "K1", 0.309, "O1", 0.278).forEach((wave, amplitude) -> assertThat(
                        ours.get(Constituent.named(wave)).amplitude())
                .isCloseTo(amplitude, within(0.002)));
    }

    private Map<Constituent, Harmonic> analyse(Object source, Object... options) {
        JsonNode report =
                terminal.json(Stream.concat(Stream.of("AnalyzeSeries", "--source", source), Stream.of(options))
                        .toArray());
        assertThat(report.get("findings")).as("findings in a clean record").isEmpty();
        return Constants.analysed(report);
    }

    private static String names(Map<Constituent, Harmonic> constants) {
        return constants.keySet().stream().map(Constituent::name).collect(Collectors.joining(","));
    }

    private static void assertAsClose(
            String place,
            String wave,
            Map<Constituent, Harmonic> ours,
            Map<Constituent, Harmonic> published,
            Harmonic plain) {
        double distance = Constants.distance(ours, published, wave);
        double reference = plain.distanceTo(published.get(Constituent.named(wave)));
        System.out.printf(
                Locale.ROOT, "%s %s: %.1f mm (a plain fit: %.1f)%n", place, wave, 1000 * distance, 1000 * reference);
        assertThat(distance)
                .as(place + " " + wave)
                .isLessThan(reference + 0.002 + Math.toRadians(0.1) * plain.amplitude());
    }
}
