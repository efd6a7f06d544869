package org.cotidal.formats.observation.internal.constants;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.StatedZone;
import org.cotidal.formats.observation.internal.ZoneChoice;
import org.cotidal.formats.observation.internal.ZoneInput;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.Zones;
import org.cotidal.formats.table.internal.Spellings;
import org.jspecify.annotations.Nullable;

/** Gathers one file's harmonic constants into stations, in metres and as Greenwich phase lags for UTC. */
final class StationBuilder {
    /** Metres. The greatest amplitude known, M2's in the Bay of Fundy, is under 6. */
    static final double GREATEST_AMPLITUDE = 10;

    /** The mean as a wave: Z0, A0 or S0, often typed with the letter o. */
    static final Pattern MEAN = Pattern.compile("(?i)[ZAS][0o]");

    private static final Pattern OFFSETS = Spellings.pattern("offsets");

    private final List<Station> stations = new ArrayList<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private final Set<String> incomplete = new LinkedHashSet<>();
    private final List<String> lacking = new ArrayList<>();
    private final Set<String> turned = new TreeSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<Warning> coded = new LinkedHashSet<>();
    private final Map<String, Optional<Constituent>> waves = new HashMap<>();
    private final Map<String, Long> dropped = new TreeMap<>();
    private Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
    private double mean = Double.NaN;
    private double hoursEast;
    private final Map<String, Integer> earlier = new HashMap<>();
    private int tableStart;
    private @Nullable ZoneChoice lastChoice;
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

    /** The same for the zone that the file's words, the station's position and the user's inputs give. */
    void zone(@Nullable StatedZone stated, ReadOptions options, double lon, double lat) {
        boolean greenwich = stated != null && stated.at(lon, lat).equals(Optional.of(ZoneOffset.UTC));
        ZoneInput from = options.zoneInput();
        boolean overrules = from == ZoneInput.PHASE_ZONE || (from == ZoneInput.TIME_ZONE && !greenwich);
        ZoneChoice choice = ZoneChoice.of(stated, options.timeZone(), overrules, lon, lat);
        if (choice.equals(lastChoice)) {
            return;
        }
        lastChoice = choice;
        String input = from == ZoneInput.TIME_ZONE ? "timeZone" : "phaseZone";
        if (choice.basis() == ZoneChoice.Basis.OPEN) {
            throw choice.refusal("its phases are for", input);
        }
        zone(choice.zone());
        choice.note().ifPresent(this::warn);
        choice.doubt(input).ifPresent(doubt -> warn(doubt.code(), doubt.message()));
        if (choice.basis() == ZoneChoice.Basis.GIVEN
                && hoursEast != 0
                && from != ZoneInput.PHASE_ZONE
                && (stated == null || from == ZoneInput.ZONE_OF_PREDICTION)) {
            warn(
                    Warning.Code.ASSUMED_ZONE,
                    "The file does not settle the zone of its phases, so they were assumed to be for timeZone, "
                            + Zones.describe(choice.zone()) + ". If they are Greenwich phases, "
                            + (from == ZoneInput.TIME_ZONE ? "leave timeZone out." : "give phaseZone=UTC."));
        }
    }

    /** Hours by which the phases' clock is ahead of UTC. */
    double hoursEast() {
        return hoursEast;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Whether any of a file's {@code fields} holds a subordinate station's offsets. They are not applied, and that is said. */
    boolean offsets(String station, Stream<String> fields) {
        List<String> found = fields.filter(
                        field -> OFFSETS.matcher(Heading.of(field).key()).matches())
                .toList();
        if (!found.isEmpty()) {
            warn(
                    Warning.Code.LEFT_OUT,
                    (station.isEmpty() ? "The file" : station) + " has the offsets of a subordinate station ("
                            + Contents.some(found) + "), which are not applied. If it has no constants of its own,"
                            + " predict the high and low waters of its reference station and apply the offsets to those.");
        }
        return !found.isEmpty();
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
        return name.matches("(?i)M\\((SK|KS)\\)2") ? Optional.empty() : agency.find(bare(name));
    }

    /** T_TIDE puts a star before each wave that stands out from the noise. */
    static String bare(String name) {
        return name.startsWith("*") ? name.substring(1).strip() : name;
    }

    /** Adds a wave to the station under way, in metres and degrees. One that lacks either constant is left out. */
    void add(String name, double amplitude, double phase, double error) {
        if (MEAN.matcher(name).matches()) {
            mean = Math.abs(phase) == 180 ? -amplitude : amplitude;
            return;
        }
        if (Double.isNaN(amplitude) || Double.isNaN(phase)) {
            incomplete.add(name);
            lacking.add(name);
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
        if (constants.putIfAbsent(wave.get(), convert(wave.get(), published)) != null) {
            throw new InputException(name + " is given twice for one station.");
        }
    }

    private Harmonic convert(Constituent wave, Harmonic published) {
        Harmonic converted = agency.convert(wave, published);
        if (!converted.equals(published)) {
            turned.add(wave.name());
        }
        return converted;
    }

    /** Ends one of a file's tables. A station that comes again in a later one gains its waves. */
    void endTable() {
        for (; tableStart < stations.size(); tableStart++) {
            Station station = stations.get(tableStart);
            earlier.put(key(station), tableStart);
        }
    }

    private static String key(Station station) {
        return station.name().isEmpty() ? station.lon() + " " + station.lat() : station.name();
    }

    private static Station joined(Station first, Station second) {
        Map<Constituent, Harmonic> both = new LinkedHashMap<>(first.constants());
        second.constants().forEach((wave, harmonic) -> {
            if (!harmonic.equals(both.computeIfAbsent(wave, unused -> harmonic))) {
                throw new InputException(wave + " is given in two tables for one station. If they are two stations, put"
                        + " a line such as 'Station: Brest' above each table.");
            }
        });
        Station placed = Double.isNaN(first.lat()) ? second : first;
        double level = Double.isNaN(first.mean()) ? second.mean() : first.mean();
        return new Station(first.name(), placed.lon(), placed.lat(), first.pass(), level, both, first.warnings())
                .warned(second.warnings());
    }

    /** Ends the station under way. A {@code level} of NaN leaves its mean to the wave Z0, if there was one. */
    void finish(String name, double lon, double lat, @Nullable Integer pass, double level) {
        boolean placed = !Double.isNaN(lon) && !Double.isNaN(lat);
        if (placed && !Collector.isPossiblePlace(lon, lat)) {
            throw new InputException("longitude " + lon + " and latitude " + lat + " are no place on Earth.");
        }
        Station station = new Station(
                name,
                placed ? Angles.wrap180(lon) : Double.NaN,
                placed ? lat : Double.NaN,
                pass,
                Double.isNaN(level) ? mean : level,
                constants,
                lacking.isEmpty() ? List.of() : List.of(new Warning(Warning.Code.LEFT_OUT, incomplete(lacking))));
        lacking.clear();
        Integer index = earlier.isEmpty() ? null : earlier.get(key(station));
        if (index == null || Math.abs(stations.get(index).lat() - lat) > 0) {
            stations.add(station);
        } else {
            stations.set(index, joined(stations.get(index), station));
        }
        bytes += 200 + 100L * constants.size();
        if (stations.size() % 1024 == 0) {
            Limit.checkMemory(2.0 * bytes, "A table of more than " + stations.size() + " places");
        }
        constants = new LinkedHashMap<>();
        mean = Double.NaN;
    }

    /** Where nothing else names the maker, the names of the waves may: Sa and S1 have other arguments in Foreman's. */
    private void judgeByNames() {
        Function<String, List<String>> spelled = kind -> waves.keySet().stream()
                .map(name -> bare(name).toUpperCase(Locale.ROOT))
                .filter(Spellings.pattern(kind).asMatchPredicate())
                .sorted()
                .toList();
        if (agency != Agency.SCHUREMAN || !spelled.apply("foreman.never").isEmpty()) {
            return;
        }
        List<String> own = spelled.apply("foreman.own");
        List<String> shared = spelled.apply("foreman.shared");
        boolean matters = waves.values().stream().flatMap(Optional::stream).anyMatch(wave -> Set.of("Sa", "S1")
                .contains(wave.name()));
        // XTide spells one wave as Foreman does, but keeps the usual arguments.
        boolean his = !own.isEmpty() && !shared.isEmpty();
        if (his) {
            agency = Agency.FOREMAN;
            stations.replaceAll(this::converted);
        }
        if (matters && !(own.isEmpty() && shared.isEmpty())) {
            warn(
                    Warning.Code.DOUBTFUL_ARGUMENT,
                    !his
                            ? "Names such as " + (shared.isEmpty() ? own : shared).get(0)
                                    + " may be Foreman's, whose arguments of Sa and S1 are not"
                                    + " Cotidal's. If these constants come from T_TIDE, UTide or Foreman's programs, take 77"
                                    + " degrees from the phase of Sa, and add 167 to that of S1."
                            : "The names " + own.get(0) + " and " + shared.get(0)
                                    + " are Foreman's, so Sa and S1 were taken to have his arguments.");
        }
    }

    private static String incomplete(List<String> waves) {
        return "Waves that lack an amplitude or a phase were left out: " + Contents.some(waves) + ".";
    }

    private Station converted(Station station) {
        Map<Constituent, Harmonic> ours = new LinkedHashMap<>();
        station.constants().forEach((wave, published) -> agency.find(wave.name())
                .ifPresentOrElse(meant -> ours.put(meant, convert(meant, published)), () -> unknown.add(wave.name())));
        return new Station(
                station.name(), station.lon(), station.lat(), station.pass(), station.mean(), ours, station.warnings());
    }

    Contents.Stations build(String file, String format, Conventions conventions) {
        judgeByNames();
        if (!incomplete.isEmpty()) {
            warn(incomplete(List.copyOf(incomplete)));
        }
        List<String> bare = stations.stream()
                .filter(station -> station.constants().isEmpty())
                .map(StationBuilder::key)
                .toList();
        if (!bare.isEmpty() && bare.size() < stations.size()) {
            warn("Stations without constants were left out: " + Contents.some(bare) + ".");
        }
        if (!unknown.isEmpty()) {
            warn(
                    Warning.Code.LEFT_OUT,
                    "Waves that are not known were left out: "
                            + unknown.stream().limit(30).collect(Collectors.joining(", ")) + ".");
        }
        if (!turned.isEmpty()) {
            warn("The phases of " + String.join(" and ", turned)
                    + " were turned from their maker's arguments to Cotidal's.");
        }
        stations.replaceAll(station -> station.warned(coded));
        return new Contents.Stations(file, format, stations, conventions, List.copyOf(warnings), dropped, null);
    }
}
