package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Execute;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each process against each kind of caller, through WPS, a style and a filter. */
@ServerTest
class AccessIT {
    private static final String REFUSAL = "(?s).*(ROLE_COTIDAL_EDITOR|that you may read).*";
    private static final String FILTER = """
            <Filter xmlns="http://www.opengis.net/ogc"><PropertyIsNotEqualTo>
            <Function name="tides:%s">%s</Function><Literal>nothing</Literal></PropertyIsNotEqualTo></Filter>""";
    private static final String SLD = """
            <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
            <NamedLayer><Name>tides:probe</Name><UserStyle><FeatureTypeStyle><Rule>
            %s
            <PointSymbolizer><Graphic><Mark><Fill/></Mark></Graphic></PointSymbolizer>
            </Rule></FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>""";

    private static ScratchServer server;
    private static Map<Role, Client> callers;
    private static byte[] grid;

    /** Each may do all that those before it may. The reader is an ordinary user whom a rule lets read one workspace. */
    enum Role {
        ANONYMOUS,
        ORDINARY,
        READER,
        EDITOR,
        ADMINISTRATOR
    }

    private static final String METERS = "name,flood_direction,M2_amplitude,M2_phase\ngate,70,1,160\n";

    /** A call, and the least role that may make it. A privileged one writes, or reads a file on the server. */
    record Row(Role least, boolean privileged, String process, List<Object> inputs) {
        @Override
        public String toString() {
            return process
                    + inputs.stream()
                            .map(value -> value instanceof byte[] ? "upload" : value)
                            .toList();
        }
    }

    @BeforeAll
    static void start(ScratchServer shared) throws IOException {
        server = shared;
        callers = new EnumMap<>(Map.of(
                Role.ANONYMOUS, server.anonymous(),
                Role.ORDINARY, server.user("ordinary", "ROLE_ORDINARY"),
                Role.READER, server.user("reader", "ROLE_READER"),
                Role.EDITOR, server.editor(),
                Role.ADMINISTRATOR, server.admin()));
        Client admin = server.admin();
        TestFiles.install(server);
        Files.writeString(server.dataFolder().resolve("meters.csv"), METERS);
        Files.writeString(
                server.dataFolder().resolve("currents.csv"),
                TestFiles.gauge().replace("time,lon,lat,height", "time,a,u (cm/s),v (cm/s)"));
        for (String model : List.of("open", "secured", "partly", "unpublished")) {
            server.store(model, TestOcean.withAmplitude(1));
        }
        admin.run("Publish", "model", "open", "quantities", "M2");
        admin.run("Publish", "model", "secured", "quantities", "M2", "workspace", "vault");
        admin.run("Publish", "model", "partly", "quantities", "M2,S2");
        admin.rest(
                "POST",
                "security/acl/layers",
                "{\"vault.*.r\": \"ROLE_READER\", \"tides.partly_S2.r\": \"ROLE_READER\"}");
        Execute tracks =
                admin.process("AnalyzeTracks", "source", "heights.csv", "constituents", "M2", "bbox", "-32,0,-30,4");
        Files.write(
                server.dataFolder().resolve("points.json"),
                tracks.as("application/json").send().ok().body());
        admin.run(
                "Publish",
                "name",
                "probe",
                "features",
                admin.process("AnalyzeTracks", "source", "heights.csv", "constituents", "M2", "bbox", "-32,1,-30,1.2"));
        grid = admin.process("Grid", "model", "open", "quantity", "M2")
                .send()
                .ok()
                .body();
        Files.write(server.dataFolder().resolve("M2.tif"), grid);
        Files.write(
                server.dataFolder().resolve("msl.tif"),
                admin.process("Grid", "model", "open", "quantity", "msl")
                        .send()
                        .ok()
                        .body());
    }

    static List<Row> table() throws IOException {
        byte[] gauge = TestFiles.gauge().getBytes(StandardCharsets.UTF_8);
        byte[] heights = TestFiles.altimetry().getBytes(StandardCharsets.UTF_8);
        byte[] points = Files.readAllBytes(server.dataFolder().resolve("points.json"));
        List<Row> rows = new ArrayList<>(List.of(
                privileged(
                        "FitModel",
                        "name",
                        "target",
                        "source",
                        "heights.csv",
                        "method",
                        "orthonormal",
                        "degree",
                        1,
                        "constituents",
                        "M2",
                        "overwrite",
                        true),
                privileged(
                        "FitModel",
                        "name",
                        "target",
                        "data",
                        heights,
                        "method",
                        "orthonormal",
                        "degree",
                        1,
                        "constituents",
                        "M2",
                        "overwrite",
                        true),
                privileged("ImportModel", "name", "target", "source", "M2.tif", "overwrite", true),
                privileged("ImportModel", "name", "target", "data", grid, "overwrite", true),
                privileged("EstimateGeoid", "model", "target", "gravity", "normal.gfc"),
                privileged("Publish", "model", "target", "quantities", "msl"),
                privileged("DeleteModel", "model", "target"),
                privileged("AnalyzeCurrents", "source", "currents.csv", "constituents", "M2"),
                privileged("AnalyzeSeries", "source", "gauge.csv", "constituents", "M2"),
                privileged("AnalyzeTracks", "source", "heights.csv", "constituents", "M2"),
                privileged(
                        "AnalyzeTracks", "data", heights, "constituents", "M2", "bathymetry", "msl.tif", "minDepth", 0),
                privileged("SeparateInternalTide", "source", "points.json", "constituent", "M2"),
                privileged("Predict", "source", "points.json", "times", "2025-01-01"),
                privileged("PredictCurrents", "source", "meters.csv", "times", "2025-01-01"),
                row(
                        Role.ANONYMOUS,
                        "PredictCurrents",
                        "data",
                        METERS.getBytes(StandardCharsets.UTF_8),
                        "times",
                        "2025-01-01"),
                privileged("Validate", "model", "open", "source", "points.json"),
                privileged("Grid", "model", "open", "quantity", "msl", "against", "msl.tif"),
                row(Role.READER, "Grid", "model", "open", "quantity", "M2", "against", "secured"),
                row(Role.ANONYMOUS, "AnalyzeSeries", "data", gauge, "constituents", "M2"),
                row(Role.ANONYMOUS, "AnalyzeTracks", "data", heights, "constituents", "M2"),
                row(Role.ANONYMOUS, "SeparateInternalTide", "data", points, "constituent", "M2"),
                row(Role.ANONYMOUS, "Predict", "data", points, "times", "2025-01-01"),
                row(Role.ANONYMOUS, "CotidalLines", "data", grid),
                row(Role.ANONYMOUS, "Amphidromes", "data", grid)));
        rows.addAll(readingRows());
        return rows;
    }

    private static List<Row> readingRows() {
        List<Row> rows = new ArrayList<>();
        new TreeMap<>(Map.of(
                        "open",
                        Role.ANONYMOUS,
                        "secured",
                        Role.READER,
                        "partly",
                        Role.READER,
                        "unpublished",
                        Role.EDITOR))
                .forEach((model, least) -> rows.addAll(List.of(
                        row(least, "Grid", "model", model, "quantity", "M2"),
                        row(least, "Predict", "model", model, "points", "-31,1", "times", "2025-01-01"),
                        row(least, "ExportHarmonics", "model", model, "degree", 2),
                        row(least, "ComputeLoading", "model", model, "points", "-31,1"),
                        row(least, "Validate", "model", model, "against", "open"),
                        row(least, "ListModels", "model", model))));
        return rows;
    }

    static Stream<Row> literalRows() throws IOException {
        return table().stream().filter(row -> row.inputs().stream().noneMatch(byte[].class::isInstance));
    }

    @Test
    void theTableHasEveryProcess() throws IOException {
        String capabilities = server.anonymous()
                .get("ows?service=WPS&request=GetCapabilities")
                .ok()
                .text();
        assertThat(Pattern.compile("Identifier>tides:(\\w+)")
                        .matcher(capabilities)
                        .results()
                        .map(match -> match.group(1)))
                .hasSameElementsAs(table().stream().map(Row::process).toList());
    }

    @ParameterizedTest
    @MethodSource("table")
    void throughWps(Row row) throws IOException {
        for (Role role : Role.values()) {
            Execute request =
                    callers.get(role).process(row.process(), row.inputs().toArray());
            check(row, role, role.compareTo(row.least()) >= 0, request::send);
        }
    }

    @ParameterizedTest
    @MethodSource("literalRows")
    void throughAStyleOrAnOgcFilter(Row row) throws IOException {
        String parameter = "<Function name=\"parameter\"><Literal>%s</Literal><Literal>%s</Literal></Function>";
        String filter = FILTER.formatted(row.process(), arguments(row, parameter, ""));
        checkMaps(row, "sld_body", SLD.formatted(filter));
        checkMaps(row, "filter", filter);
    }

    /** CQL's grammar has no place for a function's namespace, however it is spelt. */
    @ParameterizedTest
    @MethodSource("literalRows")
    void cqlCannotCallAProcess(Row row) {
        for (Role role : Role.values()) {
            for (String name : List.of("tides:%s", "\"tides:%s\"", "%s")) {
                String call =
                        name.formatted(row.process()) + "(" + arguments(row, "parameter('%s','%s')", ",") + ") IS NULL";
                assertThat(callers.get(role)
                                .wms("GetMap", "tides:probe", "cql_filter", call)
                                .error())
                        .contains("Could not parse CQL");
            }
        }
    }

    @Test
    void anAsynchronousCallHasItsCallersRights() {
        Object[] inputs = {"source", "gauge.csv", "constituents", "M2"};
        assertThat(server.editor()
                        .process("AnalyzeSeries", inputs)
                        .submit()
                        .result()
                        .json()
                        .has("mean"))
                .isTrue();
        assertThat(server.anonymous()
                        .process("AnalyzeSeries", inputs)
                        .submit()
                        .result()
                        .error())
                .matches(REFUSAL);
    }

    @Test
    void aListingShowsOnlyWhatItsCallerMayRead() {
        assertThat(server.anonymous().run("ListModels").toString())
                .contains("tides:open_M2")
                .doesNotContain("secured", "partly", "unpublished");
        assertThat(callers.get(Role.READER).run("ListModels").toString())
                .contains("vault:secured_M2")
                .doesNotContain("unpublished");
        assertThat(server.anonymous().run("ListModels", "model", "open").toString())
                .doesNotContain("history");
    }

    @Test
    void anEditorCannotLiftARuleByDeletingAndPublishingAgain() {
        Client editor = server.editor();
        for (int round = 0; round < 2; round++) {
            server.store("guarded", TestOcean.withAmplitude(1));
            editor.run("Publish", "model", "guarded", "quantities", "M2", "workspace", "keep");
            if (round == 0) {
                server.admin().rest("POST", "security/acl/layers", "{\"keep.guarded_M2.r\": \"ROLE_READER\"}");
                editor.run("DeleteModel", "model", "guarded");
            }
        }
        assertThat(server.anonymous().wms("GetMap", "keep:guarded_M2").failed()).isTrue();
        assertThat(callers.get(Role.READER).wms("GetMap", "keep:guarded_M2").failed())
                .isFalse();
        assertThat(editor.process("Publish", "model", "guarded", "workspace", "vault")
                        .send()
                        .error())
                .contains("may not read 'vault'");
    }

    @Test
    void aSourceCannotLeaveTheDataFolder() throws IOException {
        Path outside = Files.writeString(server.store().home().resolve("outside.csv"), TestFiles.gauge());
        Path links = Files.createDirectory(server.dataFolder().resolve("links"));
        Files.createSymbolicLink(links.resolve("file.csv"), outside);
        Files.createSymbolicLink(links.resolve("folder"), outside.getParent());
        for (String source : List.of(
                "../outside.csv",
                "../*.csv",
                "links/../../outside.csv",
                outside.toString(),
                outside.toUri().toString(),
                "links",
                "links/file.csv",
                "links/*.csv",
                "links/folder/outside.csv",
                server.address() + "index.html")) {
            assertThat(server.admin()
                            .process("AnalyzeSeries", "source", source, "constituents", "M2")
                            .send()
                            .failed())
                    .as(source)
                    .isTrue();
        }
        Execute reference = server.anonymous()
                .process("AnalyzeSeries", "constituents", "M2")
                .reference("data", "text/csv", outside.toUri().toString());
        assertThat(reference.send().failed())
                .as("a reference to a file, under GeoServer's default URL checks")
                .isTrue();
    }

    @Test
    void anArchiveAndANameCannotWriteOutsideTheirFolders() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (String name :
                    List.of("../escaped.csv", "../../data_dir/escaped.csv", server.dataDirectory() + "/escaped.csv")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(TestFiles.gauge().getBytes(StandardCharsets.UTF_8));
            }
        }
        server.anonymous()
                .process("AnalyzeSeries", "data", archive.toByteArray(), "constituents", "M2")
                .send();
        for (String name :
                List.of("../escaped", "a/../../escaped", "..\\escaped", server.dataDirectory() + "/escaped")) {
            assertThat(server.admin()
                            .process("ImportModel", "name", name, "source", "M2.tif")
                            .send()
                            .error())
                    .contains("cannot name a model");
            assertThat(server.admin()
                            .process("DeleteModel", "model", name)
                            .send()
                            .error())
                    .contains("cannot name a model");
        }
        assertThat(Leftovers.named("escaped", server)).isEmpty();
        assertThat(server.temporaryFolder()).isDirectoryNotContaining("glob:**/{escaped,cotidal}*");
    }

    /** Nobody gets privileges inside a style or a filter. */
    private static void checkMaps(Row row, String parameter, String value) throws IOException {
        for (Role role : Role.values()) {
            check(row, role, !row.privileged() && role.compareTo(row.least()) >= 0, () -> callers.get(role)
                    .wms("GetMap", "tides:probe", "width", 36, "height", 18, parameter, value));
        }
    }

    private static void check(Row row, Role role, boolean allowed, Supplier<Reply> call) throws IOException {
        boolean writes = row.inputs().contains("target");
        if (writes) {
            server.store("target", TestOcean.withAmplitude(1));
        }
        String before = writes ? state() : "";
        Reply reply = call.get();
        if (allowed) {
            assertThat(reply.failed() ? reply.error() : "").as(role + " " + row).isEmpty();
        } else {
            assertThat(reply.failed() ? reply.error() : "allowed")
                    .as(role + " " + row)
                    .matches(REFUSAL);
            assertThat(writes ? state() : "").isEqualTo(before);
        }
    }

    private static String state() throws IOException {
        return Files.getLastModifiedTime(server.store().home().resolve("models/target.cotidal")) + " "
                + Leftovers.named("target", server);
    }

    private static String arguments(Row row, String format, String separator) {
        return IntStream.range(0, row.inputs().size() / 2)
                .mapToObj(i ->
                        format.formatted(row.inputs().get(2 * i), row.inputs().get(2 * i + 1)))
                .collect(Collectors.joining(separator));
    }

    private static Row privileged(String process, Object... inputs) {
        return new Row(Role.EDITOR, true, process, List.of(inputs));
    }

    private static Row row(Role least, String process, Object... inputs) {
        return new Row(least, false, process, List.of(inputs));
    }
}
