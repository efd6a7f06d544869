package org.cotidal.samples;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.net.BindException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.LogManager;
import org.cotidal.engine.InputException;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.Json;
import org.cotidal.scratch.Distribution;
import org.cotidal.scratch.Folders;
import org.cotidal.scratch.ScratchServer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The command behind {@code samples/demo}. */
@Command(
        name = "samples/demo",
        sortOptions = false,
        usageHelpWidth = 100,
        description =
                "Charts the tides of the North Sea and of San Francisco Bay from real gauges. Then simulates ten years of"
                        + " TOPEX/Poseidon altimetry, and fits tides, mean sea level and the geoid to it. Leaves GeoTIFFs, charts and an index.html.")
public final class Demo implements Callable<Integer> {
    /** Marks a folder as the demo's own, in which it may replace what it finds. */
    private static final String MARK = ".cotidal-demo";

    private final Path root;
    private final PrintStream out;
    private final PrintStream err;

    @Option(names = "--out", paramLabel = "FOLDER", description = "Where to write; by default samples/target/demo.")
    private Path folder;

    @Option(
            names = "--accuracy",
            description = "Instead, measure the error at withheld North Sea gauges, five-fold, by the dynamic and"
                    + " refined methods.")
    private boolean accuracy;

    @Option(
            names = "--serve",
            description = "Do it over WPS in a scratch copy of the GeoServer at GEOSERVER_HOME, publish the layers, and"
                    + " serve them on 127.0.0.1 until interrupted.")
    private boolean serve;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port to serve on, or 0 for any free one; by default ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Option(names = "--download", description = "Without GEOSERVER_HOME, download GeoServer and do not ask first.")
    private boolean download;

    @Option(
            names = "--mirror",
            paramLabel = "URL",
            description = "Where to download it from; by default ${DEFAULT-VALUE}")
    private URI mirror = URI.create(Download.OFFICIAL);

    @Option(names = "--bbox", hidden = true, description = "Simulate one area only, to keep a test short.")
    private String bbox = "-180,-90,180,90";

    private Demo(Path root, PrintStream out, PrintStream err) {
        this.root = root;
        this.out = out;
        this.err = err;
        folder = root.resolve("samples/target/demo");
    }

    /** The system property {@code cotidal.root} names the checkout. */
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("com.sun.media.jai.disableMediaLib", "true");
        LogManager.getLogManager().reset();
        System.exit(run(Path.of(System.getProperty("cotidal.root", ".")), System.out, System.err, arguments));
    }

    static int run(Path root, PrintStream out, PrintStream err, String... arguments) {
        CommandLine line = new CommandLine(new Demo(root, out, err));
        line.getCommandSpec()
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
        return line.setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    boolean plain = failure.getMessage() != null && !(failure instanceof FileSystemException);
                    err.println("demo: " + (plain ? failure.getMessage() : failure));
                    return CommandLine.ExitCode.SOFTWARE;
                })
                .execute(arguments);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        folder = folder.toAbsolutePath().normalize();
        if (accuracy && serve) {
            throw new InputException("--accuracy needs no server. Leave out --serve.");
        }
        if (accuracy) {
            measureAccuracy();
        } else if (serve) {
            serve(geoServer());
        } else {
            claimFolder();
            Path page = survey(new CommandRunner(folder.resolve("store"), err));
            out.println("Open " + page.toUri());
        }
        return CommandLine.ExitCode.OK;
    }

    private void measureAccuracy() throws IOException {
        claimFolder();
        GaugeTable gauges = GaugeTable.read(root.resolve("samples/data").resolve(RealSea.NORTH_SEA.gauges()));
        Runner runner = new CommandRunner(folder.resolve("folds"), err);
        String table = new WithheldGauges(runner, gauges, "M2,S2,K1,O1", err).table("dynamic", "refined");
        out.printf(
                "Vector differences in cm at %s North Sea gauges, withheld a fifth at a time:%n%n%s",
                gauges.rows().size(), table);
    }

    private Path survey(Runner runner) throws IOException {
        return new DemoRun(runner, root.resolve("samples/data"), folder, err).run(Box.parse(bbox));
    }

    private void claimFolder() throws IOException {
        if (!Files.exists(folder.resolve(MARK)) && !Folders.isEmpty(folder)) {
            throw new InputException(folder + " holds files that are not the demo's. Give --out a new folder.");
        }
        Files.writeString(Files.createDirectories(folder).resolve(MARK), "samples/demo may replace these files.\n");
    }

    private Distribution geoServer() throws IOException, InterruptedException {
        Optional<Distribution> given = Distribution.find();
        if (given.isPresent()) {
            return given.get();
        }
        Path home = root.resolve("samples/target").resolve(Download.NAME);
        if (!Files.isDirectory(home)) {
            if (!download && !agreesToDownload()) {
                throw new InputException("Set GEOSERVER_HOME to a GeoServer with WPS, or add --download.");
            }
            new Download(mirror).install(home, err);
        }
        return new Distribution(home);
    }

    private boolean agreesToDownload() throws IOException {
        err.printf(
                "GEOSERVER_HOME is not set. Download GeoServer %s and its WPS extension from%n%s into samples/target?"
                        + " [y/N] ",
                Download.VERSION, mirror);
        String answer = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
        if (answer == null) {
            err.println();
        }
        return answer != null && answer.strip().matches("(?i)y(es)?");
    }

    private void serve(Distribution original) throws IOException, InterruptedException {
        claimFolder();
        err.println("Starting a scratch copy of " + original.home());
        ScratchServer server = start(original);
        Runner runner = new WpsRunner(server, err);
        Path page = survey(runner);
        err.println("Publishing the layers");
        runner.run("Publish", "model", DemoRun.MODEL);
        runner.run("Publish", "model", RealSea.BAY.model());
        JsonNode layers = Json.MAPPER
                .readTree(runner.run("Publish", "model", RealSea.NORTH_SEA.model()))
                .path("layers");
        out.printf("""

                Viewer      %1$scotidal/
                M2 picture  %2$s
                WMS, WCS    %1$stides/ows
                GeoServer   %1$sweb/  (admin, geoserver)
                Charts      %3$s

                Press Ctrl-C to stop.
                """, server.address(), layers.path(0).path("wms").asText(), page.toUri());
        server.process().waitFor();
    }

    private ScratchServer start(Distribution original) throws IOException {
        Path copy = folder.resolve("geoserver");
        Path zip = root.resolve("plugin/geoserver/target")
                .resolve("cotidal-" + Demo.class.getPackage().getImplementationVersion() + "-plugin.zip");
        Folders.delete(copy);
        try {
            return ScratchServer.start(original, zip, copy, port, List.of("-Xmx2g"));
        } catch (BindException e) {
            throw new InputException("Port " + port + " is in use. Choose another with --port.", e);
        }
    }
}
