package org.cotidal.formats.observation.internal.constants;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.table.Zones;
import org.jspecify.annotations.Nullable;

/** Gathers one file's harmonic constants into stations, in metres and as Greenwich phase lags for UTC. */
final class StationBuilder {
    /** Metres. The greatest amplitude known, M2's in the Bay of Fundy, is under 6. */
    static final double GREATEST_AMPLITUDE = 10;

    /** The mean as a wave: Z0, A0 or S0, often typed with the letter o. */
    static final Pattern MEAN = Pattern.compile("(?i)[ZAS][0o]");

    private final List<Station> stations = new ArrayList<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private final Set<String> turned = new TreeSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<Warning> coded = new LinkedHashSet<>();
    private final Map<String, Optional<Constituent>> waves = new HashMap<>();
    private final Map<String, Long> dropped = new TreeMap<>();
    private Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
    private double mean = Double.NaN;
    private double hoursEast;
    private long bytes;
    private Agency agency = Agency.SCHUREMAN;

    /** Says, before the first wave, whose arguments the phases refer to; by default they are Cotidal's own. */
    void agency(Agency maker) {
        agency = maker;
    }

    /** Says that the phases to come refer to the clocks of {@code zone}, in standard time. */
    void zone(ZoneId zone) {
        ZoneOffset offset = zone.getRules().getStandardOffset(Times.instant(20 * Times.YEAR));
        hoursEast = offset.getTotalSeconds() / Times.HOUR;
        if (hoursEast != 0) {
            warn("Phases were for " + Zones.describe(offset) + " and were converted to UTC.");
        }
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    /** For what casts doubt on the constants of the file's stations, and stays with them. */
    void warn(Warning.Code code, String sentence) {
        warn(sentence);
        keep(new Warning(code, sentence));
    }

    /** For a doubt that came with the constants, and did not arise in reading them. */
    void keep(Warning warning) {
        coded.add(warning);
    }

    /** Counts a wave at one station that was left out. */
    void drop(String cause) {
        dropped.merge(cause, 1L, Long::sum);
    }

    static boolean isPossible(double amplitude, double phase) {
        return amplitude >= 0 && amplitude <= GREATEST_AMPLITUDE && Math.abs(phase) <= 720;
    }

    /** M(SK)2 and M(KS)2 are M2's yearly sidebands, which would pass for MSK2 and MKS2 without their brackets. */
    private Optional<Constituent> find(String name) {
        return name.matches("(?i)M\\((SK|KS)\\)2") ? Optional.empty() : agency.find(name);
    }

    /** Adds a wave to the station under way, in metres and degrees. One that lacks either constant is left out. */
    void add(String name, double amplitude, double phase, double error) {
        if (MEAN.matcher(name).matches()) {
            mean = Math.abs(phase) == 180 ? -amplitude : amplitude;
            return;
        }
        if (Double.isNaN(amplitude) || Double.isNaN(phase)) {
            warn("Waves that lack an amplitude or a phase were left out.");
            return;
        }
        if (!isPossible(amplitude, phase)) {
            throw new InputException(name + " has an amplitude of " + (float) amplitude + " m and a phase of " + phase
                    + " degrees, which no tide has. If the file is not in metres, give units.");
        }
        Optional<Constituent> wave = waves.computeIfAbsent(name, this::find);
        if (wave.isEmpty()) {
            unknown.add(name);
            return;
        }
        Harmonic published = Harmonic.polar(amplitude, phase - wave.get().speed() * hoursEast, error);
        Harmonic converted = agency.convert(wave.get(), published);
        if (!converted.equals(published)) {
            turned.add(wave.get().name());
        }
        if (constants.putIfAbsent(wave.get(), converted) != null) {
            throw new InputException(name + " is given twice for one station.");
        }
    }

    /** Ends the station under way. A {@code level} of NaN leaves its mean to the wave Z0, if there was one. */
    void finish(String name, double lon, double lat, @Nullable Integer pass, double level) {
        boolean placed = !Double.isNaN(lon) && !Double.isNaN(lat);
        if (placed && !Collector.isPossiblePlace(lon, lat)) {
            throw new InputException("longitude " + lon + " and latitude " + lat + " are no place on Earth.");
        }
        stations.add(new Station(
                name,
                placed ? Angles.wrap180(lon) : Double.NaN,
                placed ? lat : Double.NaN,
                pass,
                Double.isNaN(level) ? mean : level,
                constants));
        bytes += 200 + 100L * constants.size();
        if (stations.size() % 1024 == 0) {
            Limit.checkMemory(2.0 * bytes, "A table of more than " + stations.size() + " places");
        }
        constants = new LinkedHashMap<>();
        mean = Double.NaN;
    }

    Contents.Stations build(String file, String format, Conventions conventions) {
        if (!unknown.isEmpty()) {
            warn("Waves that are not known were left out: "
                    + unknown.stream().limit(30).collect(Collectors.joining(", ")) + ".");
        }
        if (!turned.isEmpty()) {
            warn("The phases of " + String.join(" and ", turned)
                    + " were turned from their maker's arguments to Cotidal's.");
        }
        stations.replaceAll(station -> station.warned(coded));
        return new Contents.Stations(file, format, stations, conventions, List.copyOf(warnings), dropped);
    }
}
