package org.cotidal.formats.observation.internal.current;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.currentmeter.CurrentRecord;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Sphere;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.altimetry.NetcdfHeights;
import org.cotidal.formats.observation.internal.table.TableHeights;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the readings of files into a record for each station. Readings of one name are one station, and so are those
 * of no name at one place. Not thread-safe.
 */
public final class CurrentRecords {
    /** Metres a second. The fastest tidal streams, as in Saltstraumen, stay under this. */
    private static final double FASTEST = 12;

    /** Metres: more than a moored buoy wanders. */
    private static final double FARTHEST = 10_000;

    /** What a reading takes while it is read, sorted and fitted. */
    private static final int BYTES_A_READING = 160;

    private static final int MOST_STATIONS = 10_000;

    private final ReadOptions options;
    private final CurrentOptions currents;
    private final Function<String, Optional<Station>> listed;
    private final Progress progress;
    private final Map<String, CurrentRecord> records = new LinkedHashMap<>();
    private long count;

    /** {@code listed} finds the place of a station, or of a file's name, in a list of stations. */
    public CurrentRecords(
            ReadOptions options,
            CurrentOptions currents,
            Function<String, Optional<Station>> listed,
            Progress progress) {
        this.options = options;
        this.currents = currents;
        this.listed = listed;
        this.progress = progress;
    }

    /** Refuses a table in which no current is found. */
    public static void check(Contents.Heights file, ReadOptions options) {
        if (file instanceof TableHeights rows) {
            CurrentColumns.find(new Sheet(rows.table(), rows.table().header(), options).columns(), options);
        }
    }

    /** Reads files that were recognised as series, and tells each station of the {@code warnings} about them all. */
    public List<CurrentRecord> read(List<Contents.Heights> files, List<String> warnings) {
        for (Contents.Heights file : files) {
            Intake intake = new Intake(InputFile.stem(file.name()));
            warnings.forEach(intake.collector::warn);
            Contents.naming(file.name(), () -> {
                if (file instanceof TableHeights rows) {
                    new TableCurrents(rows.table(), intake).read();
                } else if (file instanceof NetcdfHeights netcdf) {
                    NetcdfCurrents.read(netcdf.file(), intake);
                } else {
                    throw new InputException("it holds heights, which AnalyzeSeries takes, and no currents.");
                }
                return intake.end();
            });
        }
        return List.copyOf(records.values());
    }

    /** Takes one file's readings: checks them, turns them to true east and north, and counts what is dropped. */
    final class Intake {
        final Collector collector = new Collector(heights -> {}, progress, 0, Optional.empty(), true);
        private final String stem;
        private final Set<CurrentRecord> reached = new HashSet<>();
        private Bearings bearings = new Bearings(0, "");
        private boolean polar;
        private @Nullable CurrentRecord last;
        private String lastName = "";
        private long taken;
        private long impossible;

        private Intake(String stem) {
            this.stem = stem;
        }

        ReadOptions options() {
            return options;
        }

        CurrentOptions currents() {
            return currents;
        }

        /** Settles what the readings mean; the arguments are as {@link Bearings#of} takes them. */
        void start(CurrentColumns columns, String own, List<String> notes, boolean agency) {
            polar = columns.polar();
            bearings = Bearings.of(columns, own, notes, agency, currents);
        }

        /** Says whose the next readings are. The name may be empty, and the place NaN. */
        void at(String name, double lon, double lat) {
            boolean placed = Collector.isPossiblePlace(lon, lat);
            CurrentRecord record = last != null && name.equals(lastName)
                    ? last
                    : record(name, placed ? Angles.wrap180(lon) : Double.NaN, placed ? lat : Double.NaN);
            if (placed && Double.isNaN(record.lat())) {
                record.placeAt(Angles.wrap180(lon), lat);
            } else if (placed
                    && (lon != record.lon() || lat != record.lat())
                    && Sphere.distance(lon, lat, record.lon(), record.lat()) > FARTHEST) {
                throw new InputException(
                        "its readings lie more than " + Math.round(FARTHEST / 1000) + " km apart, so they"
                                + " are not one meter's. If they are several stations', name each in a column 'station'.");
            }
            last = record;
            lastName = name;
        }

        private CurrentRecord record(String name, double lon, double lat) {
            Optional<Station> known = Double.isNaN(lat) ? listed.apply(name.isBlank() ? stem : name) : Optional.empty();
            String called = name.isBlank() ? known.map(Station::name).orElse("") : name.strip();
            String key = called.isEmpty()
                    ? String.format(Locale.ROOT, "%.3f %.3f", lon, lat)
                    : called.toLowerCase(Locale.ROOT);
            CurrentRecord record = records.computeIfAbsent(
                    key,
                    unused -> new CurrentRecord(
                            called.isEmpty() ? stem : called,
                            known.map(Station::lon).orElse(lon),
                            known.map(Station::lat).orElse(lat)));
            if (records.size() > MOST_STATIONS) {
                throw new InputException("it names over " + MOST_STATIONS + " stations. Choose some with keep.");
            }
            if (called.isEmpty() && Double.isNaN(lat) && !record.name().equals(stem)) {
                collector.warn("Files that state no station or place were read as one record. If they are several"
                        + " stations', put a list of those beside them, with name, lon and lat.");
            }
            reached.add(record);
            return record;
        }

        /** Takes east and north, or speed and direction, in metres a second and degrees; any number may be NaN. */
        void take(double time, double bin, double depth, double first, double second) {
            if (++count % Collector.BATCH == 0) {
                progress.checkCancelled();
                Limit.SERIES_HEIGHTS.check((double) count, "The record of currents");
                Limit.checkMemory((double) count * BYTES_A_READING, "A record of this length");
            }
            if (polar && first < 0) {
                throw new InputException("a speed is negative. If that stands for no value, give it as missingValue.");
            }
            double speed = polar ? first : Math.hypot(first, second);
            // Still water has no direction.
            double direction = !polar ? 0 : first == 0 && Double.isNaN(second) ? 0 : second;
            if (Double.isNaN(speed + direction + bin)) {
                collector.drop(DropCause.MISSING_CURRENT, 1);
            } else if (!Collector.isPossibleTime(time)) {
                collector.drop(DropCause.BAD_TIME, 1);
            } else if (depth < 0) {
                collector.drop(DropCause.ABOVE_SURFACE, 1);
            } else if (speed > FASTEST || Math.abs(direction) > 360) {
                impossible++;
            } else {
                double angle = Math.toRadians(direction + bearings.turn());
                double east = polar ? 0 : first;
                double north = polar ? first : second;
                double cos = Math.cos(angle);
                double sin = Math.sin(angle);
                Objects.requireNonNull(last).add(time, bin, depth, east * cos + north * sin, north * cos - east * sin);
                taken++;
            }
        }

        private Intake end() {
            collector.drop(DropCause.IMPOSSIBLE_CURRENT, impossible);
            if (impossible > taken / 4) {
                throw new InputException(
                        "many of its speeds are over " + (int) FASTEST + " m/s, or its directions over 360"
                                + " degrees. Check units, or give the number that stands for no value as missingValue.");
            } else if (reached.isEmpty()) {
                throw new InputException("it has no valid reading; dropped: "
                        + collector.summary().dropped() + ".");
            } else if (reached.size() > 1 && !collector.summary().dropped().isEmpty()) {
                collector.warn("What was dropped in reading is counted for the whole file, not for each station.");
            }
            reached.forEach(record -> record.describe(collector.summary(), bearings.sentence()));
            return this;
        }
    }
}
