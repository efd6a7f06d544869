package org.cotidal.scratch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a GeoServer with the plugin zip unzipped into it and an empty data directory, listening on loopback. It
 * ends with this JVM at the latest. Its log lies beside its folder, and outlives it.
 */
public final class ScratchServer implements AutoCloseable {
    private static final Duration START = Duration.ofMinutes(10);
    private static final String PASSWORD = "tide-tables";
    private static final List<String> TEST_OPTIONS = List.of(
            "-Xmx1g",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Duser.timezone=Pacific/Auckland",
            "-Duser.language.format=de");
    private static final List<String> JAVA_OPTIONS = List.of(
            "-Djava.awt.headless=true",
            "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
            "--add-opens=java.base/java.text=ALL-UNNAMED",
            "--add-opens=java.desktop/java.awt.font=ALL-UNNAMED",
            "--add-exports=java.desktop/sun.awt.image=ALL-UNNAMED",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "--add-opens=java.desktop/sun.awt.image=ALL-UNNAMED",
            "--add-opens=java.desktop/sun.java2d.pipe=ALL-UNNAMED");

    private final Path home;
    private final Path dataDirectory;
    private final int port;
    private final List<String> options;
    private final Map<String, Client> users = new HashMap<>();
    private volatile @Nullable Process process;

    private ScratchServer(Path home, Path dataDirectory, int port, List<String> options) {
        this.home = home;
        this.dataDirectory = dataDirectory;
        this.port = port;
        this.options = options;
    }

    /**
     * Starts a server for a test, under {@code target/servers} and with further options for its JVM. Its folder has a
     * space in its name, and its time zone and number format are not UTC and English, so that code which assumes
     * otherwise fails.
     */
    public static ScratchServer forTest(String... javaOptions) {
        try {
            Path home = Files.createTempDirectory(Files.createDirectories(Path.of("target", "servers")), "geoserver ");
            List<String> options =
                    Stream.concat(TEST_OPTIONS.stream(), Stream.of(javaOptions)).toList();
            return start(Distribution.get(), testedZip(), home, 0, options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The plugin zip that the build has given the tests. */
    public static Path testedZip() {
        return Path.of(System.getProperty("cotidal.zip"));
    }

    /**
     * Starts a server, and returns when it answers.
     *
     * @param folder a new or empty folder to copy it to, which {@link #close} removes
     * @param port 0 for any free one
     */
    public static ScratchServer start(
            Distribution original, Path pluginZip, Path folder, int port, List<String> javaOptions) throws IOException {
        ScratchServer server = new ScratchServer(
                folder.toAbsolutePath(), folder.toAbsolutePath().resolve("data_dir"), free(port), javaOptions);
        original.copyTo(server.home);
        Distribution.unzip(pluginZip, server.libraries());
        Files.createDirectories(server.temporaryFolder());
        Files.createDirectories(server.dataFolder());
        // Without this file, REST refuses even the administrator of an empty data directory.
        Files.writeString(
                Files.createDirectories(server.dataDirectory().resolve("security"))
                        .resolve("rest.properties"),
                "/**;GET,POST,PUT,DELETE=ADMIN\n");
        Runtime.getRuntime().addShutdownHook(new Thread(server::kill));
        server.launch();
        return server;
    }

    /** Starts another server on this one's data directory, as a node of a cluster. Close it before this one. */
    public ScratchServer secondNode() throws IOException {
        ScratchServer node =
                new ScratchServer(home.resolveSibling(home.getFileName() + " node"), dataDirectory, free(0), options);
        Distribution.get().copyTo(node.home);
        Distribution.unzip(testedZip(), node.libraries());
        Files.createDirectories(node.temporaryFolder());
        Runtime.getRuntime().addShutdownHook(new Thread(node::kill));
        node.launch();
        return node;
    }

    /** The address, ending in {@code /geoserver/}. */
    public URI address() {
        return URI.create("http://127.0.0.1:" + port + "/geoserver/");
    }

    public Client anonymous() {
        return new Client(address(), null);
    }

    public Client admin() {
        return new Client(address(), "admin:geoserver");
    }

    public Client editor() {
        return user("editor", "ROLE_COTIDAL_EDITOR");
    }

    /** A user with one role; both are created on first use. */
    public synchronized Client user(String name, String role) {
        return users.computeIfAbsent(name, unused -> {
            String json = "{\"user\":{\"userName\":\"%s\",\"password\":\"%s\",\"enabled\":true}}";
            admin().rest("POST", "security/usergroup/users", json.formatted(name, PASSWORD));
            admin().rest("POST", "security/roles/role/" + role, "");
            admin().rest("POST", "security/roles/role/" + role + "/user/" + name, "");
            admin().rest("POST", "reload", "");
            return new Client(address(), name + ":" + PASSWORD);
        });
    }

    public Path dataDirectory() {
        return dataDirectory;
    }

    /** The folder that {@code source} inputs are read from. */
    public Path dataFolder() {
        return store().home().resolve("data");
    }

    /** The server's {@code java.io.tmpdir}. */
    public Path temporaryFolder() {
        return home.resolve("tmp");
    }

    public ModelStore store() {
        return new ModelStore(dataDirectory().resolve("cotidal"));
    }

    /** Puts a model straight into the server's store, as the command line would. */
    public void store(String name, TideModel model) {
        store(name, model, Map.of());
    }

    /** The same, with the report of each process that made it, by the process's name. */
    public void store(String name, TideModel model, Map<String, ?> history) {
        try (ModelClaim claim = store().claim(name, true)) {
            claim.commit(model, history, Map.of(), Progress.NONE);
        }
    }

    public Path log() {
        return home.resolveSibling(home.getFileName() + ".log");
    }

    /** The running server. */
    public Process process() {
        return Objects.requireNonNull(process);
    }

    /** Ends the server at once, as a power cut would. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Stops the server in good order if it runs, and starts it on the same port and data directory. */
    public void restart() {
        process().destroy();
        process().onExit().join();
        launch();
    }

    /** Removes from {@code WEB-INF/lib} whatever has a name that starts so; the server must be stopped. */
    public void uninstall(String prefix) throws IOException {
        try (Stream<Path> files = Files.list(libraries())) {
            for (Path file : files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .toList()) {
                Folders.delete(file);
            }
        }
    }

    @Override
    public void close() throws IOException {
        kill();
        Folders.delete(home);
    }

    private void launch() {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JAVA_OPTIONS);
        command.addAll(options);
        command.addAll(List.of(
                "-Djava.io.tmpdir=" + temporaryFolder(),
                "-Djetty.base=" + home,
                "-DGEOSERVER_DATA_DIR=" + dataDirectory(),
                "-jar",
                "start.jar",
                "jetty.http.host=127.0.0.1",
                // Longer than Java's client keeps a connection, or a POST may be sent just as the server closes it.
                "jetty.http.idleTimeout=" + Duration.ofHours(1).toMillis(),
                "jetty.http.port=" + port));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("COTIDAL_") || name.startsWith("GEOSERVER_"));
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Await.until("GeoServer to start; see " + log(), START, this::answers);
    }

    private boolean answers() {
        try {
            if (anonymous().get("ows?service=WCS&request=GetCapabilities").status() == 200) {
                return true;
            }
        } catch (UncheckedIOException notListeningYet) {
            if (process().isAlive()) {
                return false;
            }
        }
        kill();
        throw new IllegalStateException("GeoServer did not start; see " + log());
    }

    private Path libraries() {
        return home.resolve(Distribution.LIB);
    }

    private static int free(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
