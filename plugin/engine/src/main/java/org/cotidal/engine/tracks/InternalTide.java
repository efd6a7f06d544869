package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.analysis.Decimals;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.LandMask;
import org.jspecify.annotations.Nullable;

/**
 * One wave's constants along passes, split into the smooth barotropic tide and the rest, which is the internal tide and
 * the noise.
 *
 * @param points by segment, and along each segment
 */
public record InternalTide(List<Point> points, Report report) {
    /** Metres: between a semidiurnal internal tide's 100 to 200 km and the thousands of the barotropic tide. */
    private static final double SEMIDIURNAL_CUT_OFF = 400_000;

    /** A segment longer than so many cut-off wavelengths is more than one polynomial can follow. */
    private static final double LONGEST_FOR_POLYNOMIAL = 9;

    private static final int HIGHEST_CHOSEN = 15;
    private static final int FEWEST_POINTS = 5;

    public static InternalTide of(List<Station> all, Request request, LandMask land, Progress progress) {
        Constituent wave = request.wave();
        Limit.REPEAT_POINTS.check(all.size(), "These points");
        List<Station> stations = all.stream()
                .filter(station ->
                        station.constants().containsKey(wave) && !Double.isNaN(station.lon() + station.lat()))
                .toList();
        if (stations.isEmpty()) {
            throw new InputException("constituent: none of the " + all.size() + " points has both a position and "
                    + wave + ". They have "
                    + all.stream()
                            .flatMap(station -> station.constants().keySet().stream())
                            .distinct()
                            .toList() + ".");
        }
        int fewest = Math.max(FEWEST_POINTS, request.order() == null ? 0 : request.order() + 2);
        List<Segment> segments = Segment.of(stations, land, request.longestGap(), progress).stream()
                .filter(segment -> segment.points().length >= fewest && segment.length() > 0)
                .toList();
        if (segments.isEmpty()) {
            throw new InputException("No pass has the " + fewest + " points in an unbroken line that this needs."
                    + " Give the repeat points from AnalyzeTracks, or raise `maxGap`.");
        }
        List<Fitted> fitted = Workers.map(
                segments.size(), progress, "Separating", i -> fit(stations, segments.get(i), i + 1, request, progress));
        List<Point> points = fitted.stream().flatMap(one -> one.points.stream()).toList();
        List<Stretch> stretches = fitted.stream().map(Fitted::stretch).toList();
        double squares = stretches.stream()
                .mapToDouble(stretch -> stretch.points * stretch.internalRms * stretch.internalRms)
                .sum();
        return new InternalTide(
                points,
                new Report(
                        wave,
                        points.size(),
                        Decimals.length(Math.sqrt(squares / points.size())),
                        stretches,
                        warnings(all.size(), stations, points.size(), stretches, request)));
    }

    private static Fitted fit(List<Station> stations, Segment segment, int number, Request request, Progress progress) {
        Profile profile = Profile.of(segment, stations, request.wave());
        double cutOff = request.cutOff();
        Integer order = null;
        List<Order> orders = List.of();
        double[][] smooth;
        if (request.wavelength() != null
                || (request.order() == null && segment.length() > LONGEST_FOR_POLYNOMIAL * cutOff)) {
            smooth = LowPass.of(profile, cutOff, progress);
        } else {
            // No polynomial that is tried can turn faster than the cut-off, except near its ends.
            int tried =
                    Math.min(Math.min(HIGHEST_CHOSEN, profile.size() / 3), 2 + (int) (2 * segment.length() / cutOff));
            Polynomials polynomials = new Polynomials(
                    profile, Math.max(tried, Objects.requireNonNullElse(request.order(), 0)), cutOff, progress);
            order = request.order() == null ? polynomials.chosen() : Math.min(request.order(), polynomials.highest());
            smooth = polynomials.fit(order);
            orders = IntStream.rangeClosed(0, polynomials.highest())
                    .mapToObj(n -> new Order(
                            n,
                            Decimals.length(profile.rmsFrom(polynomials.fit(n))),
                            Decimals.length(polynomials.crossValidationError(n))))
                    .toList();
        }
        Stretch stretch = new Stretch(
                number,
                stations.get(segment.points()[0]).pass(),
                profile.size(),
                Decimals.round(segment.length() / 1000, 1),
                order == null ? "filter" : "polynomial",
                order,
                order == null ? cutOff / 1000 : Double.NaN,
                Decimals.length(profile.rmsFrom(smooth)),
                orders);
        List<Point> points = IntStream.range(0, profile.size())
                .mapToObj(i -> new Point(
                        stations.get(segment.points()[i]),
                        stretch,
                        segment.distances()[i],
                        new Harmonic(smooth[0][i], smooth[1][i], profile.errors()[i]),
                        new Harmonic(
                                profile.parts()[0][i] - smooth[0][i],
                                profile.parts()[1][i] - smooth[1][i],
                                profile.errors()[i])))
                .toList();
        return new Fitted(stretch, points);
    }

    private static List<String> warnings(
            int given, List<Station> usable, int kept, List<Stretch> stretches, Request request) {
        List<String> warnings = new ArrayList<>();
        if (usable.size() < given) {
            warnings.add(
                    (given - usable.size()) + " points lack a position or " + request.wave() + ", and were left out.");
        }
        if (kept < usable.size()) {
            warnings.add((usable.size() - kept) + " points lie on segments with too few points, and were left out.");
        }
        if (usable.stream().anyMatch(station -> station.pass() == null)) {
            warnings.add("Points without a pass number were joined into passes by their positions alone.");
        }
        double cutOff = request.cutOff() / 1000;
        long brief = stretches.stream()
                .filter(stretch -> stretch.lengthKm < 1.5 * cutOff)
                .count();
        if (brief > 0) {
            warnings.add(brief + " of the " + stretches.size() + " segments are under " + Math.round(1.5 * cutOff)
                    + " km long, so their barotropic part holds some of the internal tide.");
        }
        long sparse = stretches.stream()
                .filter(stretch -> stretch.lengthKm / (stretch.points - 1) > cutOff / 8)
                .count();
        if (sparse > 0) {
            warnings.add(sparse + " of the " + stretches.size() + " segments have points over " + Math.round(cutOff / 8)
                    + " km apart, too few to show the internal tide's waves.");
        }
        return warnings;
    }

    /**
     * How to separate. With neither an order nor a wavelength, each segment gets the polynomial that cross-validation
     * chooses, or the filter if it is long.
     *
     * @param wavelength the filter's cut-off, metres
     * @param longestGap metres between neighbours past which a pass is cut; NaN to choose from its spacing
     */
    public record Request(
            Constituent wave,
            @Nullable Integer order,
            @Nullable Double wavelength,
            double longestGap) {
        public Request {
            if (order != null && wavelength != null) {
                throw new InputException("Give `order` for polynomials or `wavelength` for the filter, not both.");
            }
        }

        /** Internal waves of half the frequency are at least twice as long. */
        double cutOff() {
            return wavelength != null ? wavelength : SEMIDIURNAL_CUT_OFF * (wave.species() < 2 ? 2 : 1);
        }
    }

    /** A point, {@code distance} metres along its segment. Both parts carry the error of the whole. */
    public record Point(Station station, Stretch segment, double distance, Harmonic barotropic, Harmonic internal) {}

    /** What users are told beside the points. Each RMS is of the height over a period, in metres. */
    public record Report(
            Constituent constituent, int points, double internalRms, List<Stretch> segments, List<String> warnings) {}

    /** One segment: {@code order} and {@code orders} are for a polynomial, and {@code wavelengthKm} for the filter. */
    public record Stretch(
            int segment,
            @Nullable Integer pass,
            int points,
            double lengthKm,
            String method,
            @Nullable Integer order,
            double wavelengthKm,
            double internalRms,
            List<Order> orders) {

        /** That of the order used; NaN for the filter. */
        public double crossValidationError() {
            return order == null ? Double.NaN : orders.get(order).crossValidationError;
        }
    }

    /** What one order leaves, and its cross-validation error. */
    public record Order(int order, double rms, double crossValidationError) {}

    private record Fitted(Stretch stretch, List<Point> points) {}
}
