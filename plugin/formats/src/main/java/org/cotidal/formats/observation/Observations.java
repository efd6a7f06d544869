package org.cotidal.formats.observation;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.currentmeter.CurrentRecord;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Contents.Heights;
import org.cotidal.formats.observation.internal.Contents.Offer;
import org.cotidal.formats.observation.internal.Contents.Prose;
import org.cotidal.formats.observation.internal.Contents.Stations;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.constants.ConstantTable;
import org.cotidal.formats.observation.internal.current.CurrentOptions;
import org.cotidal.formats.observation.internal.current.CurrentRecords;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The observations in some files or a table, each recognised by its content. Heights are read while they are used, so
 * this must stay open until then; closing it removes whatever was unpacked.
 */
public final class Observations implements AutoCloseable {
    private final String name;
    private final List<Contents> contents;
    private final List<String> skipped;
    private final List<String> warnings;
    private final ReadOptions options;
    private final GisTables gis;
    private final Progress progress;
    private final Runnable release;
    private @Nullable HeightSource heights;

    private Observations(
            String name,
            List<Contents> contents,
            List<String> skipped,
            List<String> warnings,
            ReadOptions options,
            GisTables gis,
            Progress progress,
            Runnable release) {
        this.name = name;
        this.contents = contents;
        this.skipped = skipped;
        this.warnings = warnings;
        this.options = options;
        this.gis = gis;
        this.progress = progress;
        this.release = release;
    }

    /** Takes over {@code files}, which are closed with the result, or at once on failure. */
    public static Observations open(InputFiles files, ReadOptions options, Progress progress) {
        return open(files, options, GisTables.inDegrees(options, progress), progress);
    }

    /** The same, for files in any CRS that {@code gis} knows. */
    public static Observations open(InputFiles files, ReadOptions options, GisTables gis, Progress progress) {
        return open(files, options, gis, Heights::offer, progress);
    }

    /** The same, for {@link #currents}: of a workbook, the sheets that hold those are read. */
    public static Observations openCurrents(InputFiles files, ReadOptions options, GisTables gis, Progress progress) {
        return open(files, options, gis, series -> CurrentRecords.check(series, options), progress);
    }

    private static Observations open(
            InputFiles files, ReadOptions options, GisTables gis, Consumer<Heights> trial, Progress progress) {
        try {
            Workbooks workbooks = new Workbooks(files, options, gis, trial);
            List<InputFile> chosen =
                    workbooks.chosen(gis.chosen(files, files.files(file -> Formats.holdsRecord(file, options))));
            List<Contents> contents = Workers.map(
                    chosen.size(), progress.silent(), "Recognising files", i -> workbooks.recognize(chosen.get(i)));
            workbooks.check(chosen);
            return new Observations(
                    files.name(),
                    contents,
                    files.skipped(),
                    workbooks.warnings(chosen, contents),
                    options,
                    gis,
                    progress,
                    files::close);
        } catch (RuntimeException | Error e) {
            files.close();
            throw e;
        }
    }

    public static Observations open(Table table, ReadOptions options, Progress progress) {
        return open(table, options, GisTables.inDegrees(options, progress), progress);
    }

    /** The same, with the warnings of the {@code gis} that opened the table. */
    public static Observations open(Table table, ReadOptions options, GisTables gis, Progress progress) {
        return new Observations(
                table.name(),
                List.of(Formats.recognize(table, options)),
                List.of(),
                List.of(),
                options,
                gis,
                progress,
                () -> {});
    }

    public boolean holdsHeights() {
        return !all(Heights.class).isEmpty();
    }

    /** Whether there are harmonic constants, and no heights. */
    public boolean holdsConstants() {
        return !holdsHeights() && !constants().isEmpty();
    }

    /** The heights with their tide, a part for each file. Files whose conventions cannot be made to agree are refused. */
    public HeightSource heights() {
        HeightSource source = heightsAsAvailable();
        if (source.conventions().tide() == TideKind.NONE) {
            throw new InputException(name + ": the tide was removed from these heights and is not stored, so it cannot"
                    + " be put back. FitModel can still map mean sea level from them. If the tide is in fact still in,"
                    + " give tideColumn=none.");
        }
        return source;
    }

    /** The same, but heights that have lost their tide for good are given too, as {@link TideKind#NONE}. */
    public synchronized HeightSource heightsAsAvailable() {
        if (heights == null) {
            heights = source(all(Heights.class));
        }
        return heights;
    }

    /** The heights less each product's own tide. Those of a file that has no tide model are given as they are. */
    public HeightSource heightsWithoutTide() {
        return source(all(Heights.class).stream().map(Heights::withoutTide).toList());
    }

    private HeightSource source(List<Heights> files) {
        if (files.isEmpty()) {
            throw lacking("heights with times");
        }
        StationList listed = listed();
        return new HeightFiles(
                files.stream().map(listed::parted).toList(),
                listed,
                options,
                Stream.of(warnings, gis.warnings(), passedOver(constants(), "heights"))
                        .flatMap(List::stream)
                        .toList(),
                progress);
    }

    /** Reads the series as currents, into a record for each station. */
    public List<CurrentRecord> currents(CurrentOptions said) {
        if (!holdsHeights()) {
            throw lacking("currents with times");
        }
        List<String> general = Stream.of(warnings, gis.warnings(), passedOver(constants(), "record of currents"))
                .flatMap(List::stream)
                .toList();
        return new CurrentRecords(options, said, listed()::find, progress).read(all(Heights.class), general);
    }

    /** The places that have constants. One without a position takes it from a list of stations among the files. */
    public List<Station> stations() {
        List<Stations> files = constants();
        if (files.isEmpty()) {
            throw lacking("harmonic constants");
        }
        StationList listed = listed();
        Agreement agreement = agreement();
        List<Station> stations = new ArrayList<>();
        for (int file = 0; file < files.size(); file++) {
            DoubleUnaryOperator shift = agreement.shift(file).orElse(lat -> 0);
            for (Station station : files.get(file).stations()) {
                Station place = Double.isNaN(station.lat())
                        ? listed.find(station.name()).orElse(station)
                        : station;
                double metres = shift.applyAsDouble(place.lat());
                stations.add(
                        metres == 0 && !Double.isNaN(station.lat())
                                ? station
                                : new Station(
                                        station.name(),
                                        place.lon(),
                                        place.lat(),
                                        station.pass(),
                                        station.mean() + metres,
                                        station.constants(),
                                        station.warnings()));
            }
        }
        return kept(stations.stream()
                .filter(station -> !station.constants().isEmpty())
                .toList());
    }

    private StationList listed() {
        return new StationList(
                all(Stations.class).stream()
                        .filter(file -> !file.holdConstants())
                        .toList(),
                options);
    }

    /** Every place with a position, whether it has constants or not. */
    public List<Station> places() {
        List<Station> places = all(Stations.class).stream()
                .flatMap(file -> file.stations().stream())
                .filter(station -> !Double.isNaN(station.lat()))
                .toList();
        if (places.isEmpty()) {
            throw lacking("list of places, with longitudes and latitudes and without times");
        }
        return kept(places);
    }

    /** What to say of the rows that {@link #places} leaves out. */
    public List<String> warningsOfPlaces() {
        return constants().isEmpty()
                ? summary().warnings()
                : Stream.concat(Stations.unplaced(all(Stations.class)).stream(), gis.warnings().stream())
                        .toList();
    }

    /** The tables or layers that list the {@link #places}; none if some come with constants, or in another format. */
    public List<Table> tablesOfPlaces() {
        List<Stations> files = all(Stations.class);
        List<Table> tables = files.stream()
                .flatMap(file -> Stream.ofNullable(file.list()))
                .map(Sheet::table)
                .toList();
        return tables.size() == files.size() ? tables : List.of();
    }

    /** Reads the rows of the {@link #tablesOfPlaces}. Those that have a position are the {@link #places}, in order. */
    public void forEachPlace(BiConsumer<List<String>, Station> action) {
        for (Stations file : all(Stations.class)) {
            Iterator<Station> stations = file.stations().iterator();
            Consumer<List<String>> pair = row -> {
                Station station = stations.next();
                if (isKept(station)) {
                    action.accept(row, station);
                }
            };
            Objects.requireNonNull(file.list())
                    .forEach(ConstantTable.conditions(options), pair, progress::checkCancelled);
        }
    }

    private boolean isKept(Station station) {
        List<String> names = options.keep().get(Contents.STATION);
        return names == null || names.stream().anyMatch(station.name()::equalsIgnoreCase);
    }

    private List<Station> kept(List<Station> stations) {
        List<String> names = options.keep().get(Contents.STATION);
        if (names == null) {
            return stations;
        }
        List<Station> kept = stations.stream().filter(this::isKept).toList();
        if (kept.isEmpty()) {
            throw new InputException("keep: " + name + " has no station named " + String.join(" or ", names) + ".");
        }
        return kept;
    }

    /** Those of the heights, or else of the stations. */
    public Conventions conventions() {
        return holdsHeights()
                ? heightsAsAvailable().conventions()
                : constants().isEmpty() ? Conventions.UNKNOWN : agreement().common();
    }

    /** What reading the stations or places found. That of heights comes with each part. */
    public ReadSummary summary() {
        List<String> general = new ArrayList<>(passedOver(all(Heights.class), "constants"));
        if (!constants().isEmpty()) {
            general.addAll(agreement().warnings());
        }
        Stations.unplaced(all(Stations.class)).ifPresent(general::add);
        general.addAll(gis.warnings());
        Map<String, Long> dropped = new TreeMap<>();
        constants().forEach(file -> file.dropped().forEach((cause, count) -> dropped.merge(cause, count, Long::sum)));
        dropped.forEach((cause, count) ->
                general.add(String.format(Locale.ROOT, "%,d constants were left out: %s.", count, cause)));
        return all(Stations.class).stream()
                .map(file -> new ReadSummary(0, Map.of(), List.of(file.format()), file.warnings()))
                .reduce(new ReadSummary(0, Map.of(), List.of(), general), ReadSummary::plus);
    }

    private Agreement agreement() {
        return new Agreement(
                constants().stream().map(Stations::name).toList(),
                constants().stream()
                        .map(file -> new Offer(file.conventions(), false))
                        .toList(),
                options.conventions());
    }

    private List<Stations> constants() {
        return all(Stations.class).stream().filter(Stations::holdConstants).toList();
    }

    private <T> List<T> all(Class<T> kind) {
        return contents.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private List<String> passedOver(List<? extends Contents> others, String wanted) {
        List<String> names = Stream.of(
                        skipped.stream(),
                        all(Prose.class).stream().map(Prose::name),
                        others.stream().map(Contents::name))
                .flatMap(stream -> stream)
                .map(path ->
                        path.startsWith(name) ? path.substring(name.length()).replaceFirst("^/", "") : path)
                .toList();
        String more = names.size() > 8 ? " and " + (names.size() - 8) + " more" : "";
        return names.isEmpty()
                ? List.of()
                : List.of("Skipped, as holding no " + wanted + ": "
                        + String.join(", ", names.subList(0, Math.min(8, names.size()))) + more + ".");
    }

    private InputException lacking(String wanted) {
        String held = holdsHeights()
                ? "heights; AnalyzeSeries and AnalyzeTracks turn those into constants"
                : !constants().isEmpty()
                        ? "harmonic constants"
                        : !all(Stations.class).isEmpty() ? "names of places" : "text without rows of dates and numbers";
        String why = constants().isEmpty()
                ? String.join(
                        " ",
                        all(Stations.class).stream()
                                .flatMap(file -> file.warnings().stream())
                                .limit(3)
                                .toList())
                : "";
        return new InputException((name + " holds no " + wanted + ", only " + held + ". " + why).strip());
    }

    @Override
    public void close() {
        release.run();
    }
}
