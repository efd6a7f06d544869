package org.cotidal.formats.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.sqlite.JDBC;

/** What is written is read back the same, in each format. */
class VectorRoundTripTest {
    private static final Crs UTM = new Crs("EPSG:32630", "PROJCS[\"WGS 84 / UTM zone 30N\"]");

    private static final List<Field> FIELDS = List.of(
            new Field("a \"b\"; é", Field.Type.TEXT),
            new Field("fid", Field.Type.INTEGER),
            new Field("geometry", Field.Type.REAL),
            new Field("good", Field.Type.BOOLEAN),
            new Field("day", Field.Type.DATE));

    /** Each # is a vertex's height and measure. Shells run clockwise, as a shapefile gives them back. */
    private static final List<String> SHAPES = List.of(
            "POINT @ (1 2#)",
            "MULTIPOINT @ ((1 2#), (3 4#))",
            "MULTILINESTRING @ ((0 0#, 1 1#), (2 2#, 3 1#, 4 4#))",
            "MULTIPOLYGON @ (((0 0#, 0 9#, 9 9#, 9 0#, 0 0#), (1 1#, 2 1#, 2 2#, 1 1#)), ((20 0#, 20 1#, 21 0#, 20 0#)))");

    private static final List<String> NOT_IN_SHAPEFILES = List.of(
            "LINESTRING @ (0 0#, 1 1#)",
            "POLYGON @ ((0 0#, 9 0#, 9 9#, 0 0#))",
            "GEOMETRYCOLLECTION @ (POINT @ (1 2#), LINESTRING @ (0 0#, 1 1#))",
            "POINT EMPTY",
            "POLYGON EMPTY");

    private interface Writer {
        void write(Layer layer, OutputStream out) throws IOException;
    }

    private static Geometry geometry(String shape, String ordinates, double shift) {
        try {
            Geometry geometry = new WKTReader()
                    .read(shape.replace("@", ordinates).replace("#", " -7.25".repeat(ordinates.length())));
            return AffineTransformation.translationInstance(shift, -shift).transform(geometry);
        } catch (ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static Arbitrary<List<Feature>> features(Arbitrary<String> shapes, String ordinates) {
        Arbitrary<List<@Nullable Object>> values = Combinators.combine(
                        Arbitraries.strings()
                                .withChars("aZ7 é水\"',;\\<=")
                                .ofMaxLength(60)
                                .map(text -> "<" + text + ">")
                                .injectNull(0.2),
                        Arbitraries.longs().injectNull(0.2),
                        Arbitraries.longs()
                                .map(Double::longBitsToDouble)
                                .filter(number -> Double.isFinite(number) && number != 0)
                                .injectNull(0.2),
                        Arbitraries.of(true, false).injectNull(0.2),
                        Arbitraries.integers()
                                .between(-30_000, 30_000)
                                .map(day -> LocalDate.ofEpochDay(day).toString())
                                .injectNull(0.2))
                .as((text, whole, real, good, day) -> Arrays.<@Nullable Object>asList(text, whole, real, good, day));
        Arbitrary<Geometry> geometries = Combinators.combine(
                        shapes, Arbitraries.doubles().between(-1e7, 1e7).ofScale(9))
                .as((shape, shift) -> geometry(shape, ordinates, shift));
        return Combinators.combine(geometries.injectNull(0.1), values)
                .as(Feature::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(8);
    }

    private static Arbitrary<List<Feature>> mixed(String... ordinates) {
        Arbitrary<String> shapes = Arbitraries.of(
                Stream.concat(SHAPES.stream(), NOT_IN_SHAPEFILES.stream()).toList());
        return Arbitraries.of(ordinates).flatMap(chosen -> features(shapes, chosen));
    }

    @Provide
    Arbitrary<List<Feature>> any() {
        return mixed("", "Z", "M", "ZM");
    }

    @Provide
    Arbitrary<List<Feature>> unmeasured() {
        return mixed("", "Z");
    }

    @Provide
    Arbitrary<List<Feature>> ofOneKind() {
        return Combinators.combine(Arbitraries.of(SHAPES), Arbitraries.of("", "Z", "M", "ZM"))
                .flatAs((shape, ordinates) -> features(Arbitraries.just(shape), ordinates));
    }

    @Property(tries = 60)
    void geoPackage(@ForAll("any") List<Feature> features) throws IOException {
        Schema read = roundTrip(features, GeoPackageWriter::write);

        assertThat(read.fields()).filteredOn(field -> !field.id()).isEqualTo(FIELDS);
        assertThat(read.crs()).isEqualTo(UTM);
    }

    @Property
    void geoJson(@ForAll("unmeasured") List<Feature> features) throws IOException {
        Schema read = roundTrip(features, (layer, out) -> GeoJsonWriter.write(layer, Map.of(), out));

        assertThat(read.names()).isEqualTo(FIELDS.stream().map(Field::name).toList());
        assertThat(read.crs().code()).isEqualTo(UTM.code());
    }

    @Property
    void shapefile(@ForAll("ofOneKind") List<Feature> features) throws IOException {
        Schema read = roundTrip(features, ShapefileWriter::write);

        assertThat(read.fields())
                .extracting(Field::name, Field::type)
                .isEqualTo(FIELDS.stream()
                        .map(field -> tuple(field.name(), field.type()))
                        .toList());
        assertThat(read.crs().wkt()).isEqualTo(UTM.wkt());
    }

    private static Layer layer(List<Field> fields, List<Feature> features) {
        return Layer.of(new Schema("it's \"odd\" %s", fields, Schema.ANY, UTM), features, feature -> feature);
    }

    private static Schema roundTrip(List<Feature> features, Writer writer) throws IOException {
        Path file = Files.createTempFile("cotidal-test", "");
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                writer.write(layer(FIELDS, features), out);
            }
            try (InputFiles files = InputFiles.of(new InputFile("upload", file), Progress.NONE)) {
                InputFile main = VectorFiles.withoutSidecars(files.files()).get(0);
                Layer layer =
                        VectorFiles.layers(files, main, null, Progress.NONE).get(0);
                List<String> read = new ArrayList<>();
                layer.forEach(feature -> read.add(describe(feature)));
                assertThat(read)
                        .isEqualTo(features.stream()
                                .map(VectorRoundTripTest::describe)
                                .toList());
                return layer.schema();
            }
        } finally {
            Files.delete(file);
        }
    }

    /** Without any key, which comes first. */
    private static String describe(Feature feature) {
        Geometry geometry = feature.geometry();
        List<@Nullable Object> values = feature.values();
        String shape = geometry == null
                ? "none"
                : new WKTWriter(2).write(geometry)
                        + Stream.of(geometry.getCoordinates())
                                .map(vertex -> List.of(vertex.x, vertex.y, vertex.getZ(), vertex.getM()))
                                .toList();
        return shape + values.subList(values.size() - FIELDS.size(), values.size());
    }

    @Property(tries = 600)
    void aDamagedShapefileIsReadOrRefusedByName(
            @ForAll("ofOneKind") List<Feature> features,
            @ForAll boolean table,
            @ForAll @IntRange(min = 4, max = 400) int place,
            @ForAll byte damage)
            throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        ShapefileWriter.write(layer(FIELDS, features), whole);
        Path file = Files.createTempFile("cotidal-test", "");
        try (InputFiles files =
                InputFiles.of(new InputFile("upload", Files.write(file, whole.toByteArray())), Progress.NONE)) {
            InputFile main = VectorFiles.withoutSidecars(files.files()).get(0);
            Path part = table
                    ? files.beside(main.name().replace(".shp", ".dbf"))
                            .orElseThrow()
                            .path()
                    : main.path();
            byte[] bytes = Files.readAllBytes(part);
            bytes[Math.min(place, bytes.length - 1)] = damage;
            Files.write(part, bytes);
            VectorFiles.layers(files, main, null, Progress.NONE).get(0).forEach(feature -> {});
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("upload/");
        } finally {
            Files.delete(file);
        }
    }

    @Property
    void shortenedNamesFitAndDiffer(@ForAll("names") List<String> names) {
        List<String> shortened = Names.shortened(names, 10);

        assertThat(shortened).hasSameSizeAs(names).allMatch(name -> name.getBytes(StandardCharsets.UTF_8).length <= 10);
        assertThat(shortened.stream().map(name -> name.toLowerCase(Locale.ROOT)))
                .doesNotHaveDuplicates();
    }

    @Provide
    Arbitrary<List<String>> names() {
        return Arbitraries.strings().withChars("aA水_2").ofMaxLength(12).list();
    }

    /** The sizes are those of an empty root, a full one, a tree of two levels, and more than one run of leaves. */
    @ParameterizedTest
    @ValueSource(ints = {0, 51, 52, 140_000})
    void sqliteFindsThePackedIndexSoundAndSearchesIt(int count, @TempDir Path folder) throws IOException, SQLException {
        List<Feature> grid = IntStream.range(0, count)
                .mapToObj(i -> new Feature(Feature.point(5e5 + 0.1 + i % 400, 5e6 + Math.floorDiv(i, 400)), List.of()))
                .toList();
        Path file = folder.resolve("grid.gpkg");
        GeoPackageWriter.write(Layer.of(new Schema("grid", List.of(), Schema.POINT, UTM), grid, point -> point), file);

        try (Connection database = JDBC.createConnection("jdbc:sqlite:" + file, new Properties());
                Statement query = database.createStatement();
                ResultSet found = query.executeQuery("SELECT rtreecheck('rtree_grid_geometry'), count(*) FROM"
                        + " rtree_grid_geometry WHERE maxx >= 500010.1 AND minx <= 500019.1 AND miny <= 5000340")) {
            assertThat(found.getString(1)).isEqualTo("ok");
            assertThat(found.getInt(2)).isEqualTo(count > 400 ? 10 * 341 : Math.min(count, 10));
        }
    }

    @Test
    void whatAShapefileCannotHoldIsRefusedBeforeAnythingIsWritten() {
        List<Field> note = List.of(new Field("note", Field.Type.TEXT));
        Feature point = new Feature(Feature.point(1, 2), List.of("short"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        assertThatThrownBy(() -> ShapefileWriter.write(
                        layer(note, List.of(point, new Feature(null, List.of("é".repeat(128))))), out))
                .hasMessageContainingAll("'note' of feature 2", "254 bytes", "GeoPackage");
        assertThatThrownBy(() -> ShapefileWriter.write(
                        layer(note, List.of(point, new Feature(geometry(SHAPES.get(2), "", 0), point.values()))), out))
                .hasMessageContaining("feature 2 is a MultiLineString");
        assertThat(out.size()).isZero();
    }
}
