package org.cotidal.formats.observation.internal.constants;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.sea.TidalPotential;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.netcdf.NetcdfVariable;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.table.LengthUnit;
import org.jspecify.annotations.Nullable;

/**
 * X-TRACK's along-track tidal constants (CTOH/LEGOS, doi:10.6096/CTOH_X-TRACK_Tidal_2018_01): a netCDF file for each
 * pass, with amplitudes and Greenwich phase lags of the ocean tide by point and wave, for Schureman's arguments.
 *
 * <p>A wave's error is the file's {@code mean_square_error}, which is in metres despite its name. Its {@code
 * bg_contamination_error} is not used: it is one number for all of a point's waves, or else NaN or up to 10^13.
 *
 * <p>The release of 2018 holds the {@link TidalPotential#coreResonance} of the solid Earth's tide in K1, and so
 * presumably in P1. Its files do not say so, but against the gauges of West Africa K1 has 0.9 +- 0.2 times that pattern.
 * It is taken out, unless the reader is told to leave a product's quality alone.
 */
public final class XtrackConstants {
    /** Spellings that the catalogue lacks, and Schureman's astronomical waves whose names it gives to compounds. */
    private static final Map<String, String> NAMES =
            Map.of("E2", "EPS2", "KI1", "CHI1", "TTA1", "THE1", "KJ2", "ETA2", "KQ1", "UPS1", "MP1", "TAU1");

    /**
     * A wave that the pass's sampling could not separate is stored with an amplitude near zero, and an error about a
     * hundred times that of the point's other waves. The errors of those that were solved lie within twice the median.
     */
    private static final double UNSOLVED_ERROR_RATIO = 20;

    /** The pass in a name such as ctoh.sla.ref.TPN+J1N.wafrica.022.mgr.nc or ctoh.harmo.ref.TP+J1+J2.nea.070.nc. */
    private static final Pattern PASS = Pattern.compile("[._](\\d{3,4})(?:\\.mgr)?\\.nc$");

    private static final String RELEASE_2018 = "CTOH_X-TRACK_Tidal_2018_01";
    private static final List<String> RESONANT = List.of("K1", "P1");

    private final InputFile file;
    private final NetcdfFile netcdf;
    private final StationBuilder builder = new StationBuilder();

    private XtrackConstants(InputFile file, NetcdfFile netcdf) {
        this.file = file;
        this.netcdf = netcdf;
    }

    /** The constants in a netCDF file; empty if it is not X-TRACK's. */
    public static Optional<Contents> read(InputFile file, ReadOptions options) {
        // A glance spares each of a mission's files of heights a second opening.
        String head = new String(file.head(1 << 15), StandardCharsets.ISO_8859_1);
        if (!head.contains("constituentname") && !head.contains("CTOH")) {
            return Optional.empty();
        }
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            return netcdf.find("constituentname").isPresent()
                            && netcdf.find("phase_lag").isPresent()
                    ? Optional.of(new XtrackConstants(file, netcdf).stations(options.qualityFlags()))
                    : Optional.empty();
        }
    }

    private Contents.Stations stations(boolean mend) {
        List<String> names = variable("constituentname").strings().stream()
                .map(name -> NAMES.getOrDefault(name.toUpperCase(Locale.ROOT), name))
                .toList();
        double[] lon = variable("lon").read();
        double[] lat = variable("lat").read();
        if (lat.length != lon.length || names.isEmpty()) {
            throw file.error("lon and lat differ in length, or no wave is named.");
        }
        int[] shape = {lon.length, names.size()};
        double[] amplitudes = metres("amplitude", shape);
        double[] phases = byPointAndWave("phase_lag", shape);
        double[] errors = new double[phases.length];
        Arrays.fill(errors, Double.NaN);
        if (netcdf.find("mean_square_error").isPresent()) {
            errors = metres("mean_square_error", shape);
        }
        Integer pass = pass();
        boolean resonant = mend && netcdf.attributes().text("doi").contains(RELEASE_2018);
        if (resonant) {
            builder.warn(
                    "K1 and P1 of X-TRACK's 2018 release hold up to 12 mm of the solid Earth's tide, which was taken out. qualityFlags=false leaves it in.");
        }
        for (int point = 0; point < lon.length; point++) {
            int first = point * names.size();
            double usual = usualError(Arrays.copyOfRange(errors, first, first + names.size()));
            for (int wave = 0; wave < names.size(); wave++) {
                int i = first + wave;
                if (Double.isNaN(lon[point] + lat[point] + amplitudes[i] + phases[i])) {
                    builder.drop("no value");
                } else if (!StationBuilder.isPossible(amplitudes[i], phases[i])
                        || errors[i] > StationBuilder.GREATEST_AMPLITUDE) {
                    builder.drop("impossible value");
                } else if (amplitudes[i] == 0 || errors[i] > UNSOLVED_ERROR_RATIO * usual) {
                    builder.drop("wave not solved at the point");
                } else {
                    double error = errors[i] > 0 ? errors[i] : Double.NaN;
                    if (resonant && RESONANT.contains(names.get(wave).toUpperCase(Locale.ROOT))) {
                        Harmonic value = Harmonic.polar(amplitudes[i], phases[i], error);
                        Harmonic solid = TidalPotential.coreResonance(
                                Constituent.named(names.get(wave)), lon[point], lat[point]);
                        Harmonic ocean = new Harmonic(
                                value.inPhase() - solid.inPhase(), value.quadrature() - solid.quadrature(), error);
                        builder.add(names.get(wave), ocean.amplitude(), ocean.phase(), error);
                    } else {
                        builder.add(names.get(wave), amplitudes[i], phases[i], error);
                    }
                }
            }
            String name = (pass == null ? file.fileName() : pass.toString()) + "-" + (point + 1);
            builder.finish(name, lon[point], lat[point], pass, Double.NaN);
        }
        return builder.build(
                file.name(),
                "X-TRACK tidal constants",
                new Conventions(Reference.ANOMALY, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, TideKind.OCEAN));
    }

    private static double usualError(double[] errors) {
        double[] stated =
                Arrays.stream(errors).filter(error -> error > 0).sorted().toArray();
        return stated.length == 0 ? Double.NaN : stated[(stated.length - 1) / 2];
    }

    /** The name that the maker gave the file is kept inside it, so renaming loses nothing. */
    private @Nullable Integer pass() {
        for (String attribute : List.of("pass_number", "pass", "track_number")) {
            double number = netcdf.attributes().number(attribute);
            if (number >= 0) {
                return (int) number;
            }
        }
        for (String name : List.of(netcdf.attributes().text("file_name"), file.fileName())) {
            Matcher number = PASS.matcher(name);
            if (number.find()) {
                return Integer.valueOf(number.group(1));
            }
        }
        builder.warn("A file's name gives no pass number, so its points are not known to share their errors.");
        return null;
    }

    private double[] metres(String name, int[] shape) {
        String unit = variable(name).units();
        double metres = unit.isEmpty() ? 1 : LengthUnit.parse(unit).metres();
        return Arrays.stream(byPointAndWave(name, shape))
                .map(value -> metres * value)
                .toArray();
    }

    private double[] byPointAndWave(String name, int[] shape) {
        if (!Arrays.equals(variable(name).shape(), shape)) {
            throw file.error(name + " does not have a row for each point and a column for each wave.");
        }
        return variable(name).read();
    }

    private NetcdfVariable variable(String name) {
        return netcdf.find(name).orElseThrow(() -> file.error("X-TRACK's variable " + name + " is missing."));
    }
}
