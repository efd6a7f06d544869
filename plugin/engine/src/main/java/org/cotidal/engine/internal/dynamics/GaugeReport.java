package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.gridding.FitQuality;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.observation.Warning.Code;
import org.cotidal.engine.sphere.Plane;

/** Keeps the gauges that are left out, and tells the user what became of every gauge. */
final class GaugeReport {
    /** No more reasons for leaving gauges out are spelt out than this. */
    private static final int REASONS = 10;

    private static final String INLAND =
            "It lies inland. If it is at sea, give a bathymetry or shoreline that shows it.";
    private static final String LAGOON =
            "It seems to stand in a lagoon that the depths lack, so the model has its tide only close to it. If it does not, check its position, time zone and unit.";
    private static final String LAKE = "It lies in a lake, which no tide reaches.";

    /** A gauge this many standard errors from what the others predict is worth a look, though it keeps its weight. */
    private static final double ODD = 4;

    private final Map<Station, String> leftOut;

    /** Takes the gauges that are left out from the start, each with the reason. */
    GaugeReport(Map<Station, String> suspects) {
        leftOut = new LinkedHashMap<>(suspects);
    }

    /** The stations that are not left out. Refuses if there are none. */
    List<Station> without(List<Station> stations) {
        List<Station> rest = stations.stream()
                .filter(station -> !leftOut.containsKey(station))
                .toList();
        if (rest.isEmpty()) {
            throw new InputException(
                    leftOut.values().stream().allMatch(LAKE::equals)
                            ? "Every gauge lies in a lake, which no ocean tide reaches. To map a lake's own tide, give its shoreline, or method=window."
                            : leftOut.values().stream().allMatch(INLAND::equals)
                                    ? "Every observation lies inland. Are longitude and latitude swapped, or is a longitude positive west?"
                                    : "No gauge can be used. " + String.join(" ", leftOutWarnings()));
        }
        return rest;
    }

    /** Leaves out the gauges that found no water, or all observations if none did, and says whether there were any. */
    boolean leaveOutInland(Network network, Domain domain) {
        int before = leftOut.size();
        boolean none =
                IntStream.range(0, network.size()).allMatch(i -> domain.place(i).isEmpty());
        // Near the sea a shoreline's lake may be tidal, but only a gauge outside it could show that.
        boolean lakes = IntStream.range(0, network.size()).allMatch(i -> isByLake(i, network, domain));
        for (int i = 0; i < network.size(); i++) {
            if (lakes || (domain.place(i).isEmpty() && (none || !network.alongTrack(i)))) {
                leftOut.put(network.station(i), isByLake(i, network, domain) ? LAKE : INLAND);
            }
        }
        return leftOut.size() > before;
    }

    /** The gauges by a lake that the sea is near enough to reach. Where the user's depths have land, it stays land. */
    static List<Station> byTidalLakes(Network network, Domain domain) {
        Bathymetry depths = domain.area().bathymetry();
        return IntStream.range(0, network.size())
                .filter(i -> !network.alongTrack(i) && isUpRiver(i, domain))
                .mapToObj(network::station)
                .filter(gauge -> isBy(gauge, (lon, lat) -> depths.isLake(lon, lat) && !depths.isSurveyed(lon, lat)))
                .toList();
    }

    /** Whether an observation is in a lake or on its shore, and not by the sea. */
    private static boolean isByLake(int i, Network network, Domain domain) {
        return (domain.place(i).isEmpty() || isUpRiver(i, domain))
                && isBy(network.station(i), domain.area().bathymetry()::isLake);
    }

    private static boolean isBy(Station station, BiPredicate<Double, Double> lake) {
        Plane around = new Plane(station.lon(), station.lat());
        return IntStream.range(0, 9)
                .anyMatch(k -> lake.test(
                        around.lon(Waters.QUAYSIDE * (k % 3 - 1)),
                        around.lat(Waters.QUAYSIDE * Math.floorDiv(k - 3, 3))));
    }

    /** Every gauge, from south to north, and then those that were left out. */
    List<FitQuality.Gauge> list(Network network, Domain domain, List<FittedWave> waves) {
        List<FitQuality.Gauge> gauges = new ArrayList<>();
        for (int i = 0; i < network.size(); i++) {
            if (!network.alongTrack(i)) {
                gauges.add(gauge(
                        network.station(i),
                        isBad(i, waves) ? "downweighted" : "used",
                        i,
                        waves,
                        remarks(i, domain, waves)));
            }
        }
        leftOut.forEach((station, why) ->
                gauges.add(gauge(station, "left out", -1, waves, List.of(new Warning(Code.UNUSED_GAUGE, why)))));
        return gauges;
    }

    private static FitQuality.Gauge gauge(
            Station station, String use, int i, List<FittedWave> waves, List<Warning> remarks) {
        List<FitQuality.GaugeWave> own = new ArrayList<>();
        for (FittedWave wave : waves) {
            Constituent name = wave.data().wave();
            Harmonic value = station.constants().get(name);
            if (value != null) {
                double miss = i < 0 ? Double.NaN : wave.withheld()[i] / Math.sqrt(2);
                own.add(new FitQuality.GaugeWave(
                        name,
                        Assessment.rounded(value.amplitude()),
                        Assessment.rounded(value.phase()),
                        Double.isNaN(miss) ? null : Assessment.rounded(miss)));
            }
        }
        List<Warning> all = station.warned(remarks.stream()
                        .map(remark -> remark.about(Warnings.nameOf(station)))
                        .toList())
                .warnings();
        return new FitQuality.Gauge(
                station.name(),
                station.lon(),
                station.lat(),
                use,
                own,
                all.stream().map(Warning::message).toList(),
                all);
    }

    private static List<Warning> remarks(int i, Domain domain, List<FittedWave> waves) {
        List<Warning> remarks = new ArrayList<>();
        List<Constituent> bad = waves.stream()
                .filter(wave -> isBad(i, wave))
                .map(wave -> wave.data().wave())
                .toList();
        if (!bad.isEmpty()) {
            remarks.add(
                    new Warning(
                            Code.CONTRADICTED,
                            "The other observations contradict its "
                                    + String.join(
                                            ", ",
                                            bad.stream().map(Constituent::name).toList())
                                    + ", which had little weight. "
                                    + (FittedWave.inLagoon(i, waves)
                                            ? LAGOON
                                            : "Check its position, time zone and unit, or whether it stands in a lagoon that the depths lack.")));
        } else if (isOdd(i, waves)) {
            remarks.add(new Warning(
                    Code.CONTRADICTED, "Its tide is far from what the other observations predict, but it was kept."));
        }
        if (isUpRiver(i, domain)) {
            remarks.add(new Warning(
                    Code.ASSUMED_RIVER,
                    "It lies beyond the water of the shoreline, and was joined to it by an assumed river."));
        }
        return remarks;
    }

    private static boolean isBad(int i, FittedWave wave) {
        return wave.errors().screening().bad(i) && wave.data().holds(i);
    }

    /** Whether a gauge is bad in one of its larger waves. In a minor one that is common, and of no matter. */
    private static boolean isBad(int i, List<FittedWave> waves) {
        return FittedWave.major(i, waves).anyMatch(wave -> isBad(i, wave));
    }

    private static boolean isOdd(int i, List<FittedWave> waves) {
        return !isBad(i, waves)
                && FittedWave.major(i, waves)
                        .anyMatch(wave -> wave.errors().screening().misfit(i) > ODD);
    }

    private static boolean isUpRiver(int i, Domain domain) {
        return domain.place(i).filter(domain.mesh().waters().rivers()::holds).isPresent();
    }

    /** What the user should know of the observations. */
    List<String> warnings(Network network, Domain domain, List<FittedWave> waves) {
        List<String> warnings = new ArrayList<>(leftOutWarnings());
        names(network, i -> domain.place(i).isEmpty())
                .ifPresent(names -> warnings.add("Left out, as lying inland: " + names
                        + ". If they are at sea, give a bathymetry that shows it."));
        names(network, i -> !network.alongTrack(i) && isBad(i, waves))
                .ifPresent(
                        names -> warnings.add(
                                "Given little weight, as the other observations contradict them: " + names
                                        + ". Check their positions, time zones and units, or whether they stand in lagoons that the depths lack. robust=false keeps their weight."));
        names(network, i -> !network.alongTrack(i) && isOdd(i, waves))
                .ifPresent(names -> warnings.add("Kept, though far from what the other observations predict: " + names
                        + ". Check their positions, time zones and units."));
        names(network, i -> !network.alongTrack(i) && isUpRiver(i, domain))
                .ifPresent(names -> warnings.add("Joined to the water by assumed rivers, which the maps do not show: "
                        + names + ". Give a bathymetry or shoreline that holds those rivers."));
        return warnings;
    }

    private List<String> leftOutWarnings() {
        Map<String, List<Station>> byReason = new LinkedHashMap<>();
        leftOut.forEach((station, why) ->
                byReason.computeIfAbsent(why, unused -> new ArrayList<>()).add(station));
        return byReason.entrySet().stream()
                .limit(REASONS)
                .map(reason -> (reason.getKey().equals(INLAND) ? "Left out, as lying inland: " : "Left out: ")
                        + names(reason.getValue()) + ". " + reason.getKey().replace("It lies inland. ", ""))
                .toList();
    }

    private static Optional<String> names(Network network, IntPredicate chosen) {
        return Optional.of(IntStream.range(0, network.size())
                        .filter(chosen)
                        .mapToObj(network::station)
                        .toList())
                .filter(stations -> !stations.isEmpty())
                .map(GaugeReport::names);
    }

    private static String names(List<Station> stations) {
        return Warnings.list(stations.stream().map(Warnings::nameOf).toList());
    }
}
