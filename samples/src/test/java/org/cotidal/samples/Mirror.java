package org.cotidal.samples;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A web server on loopback that offers files, each behind a redirection as the official host has them. */
final class Mirror implements AutoCloseable {
    static final String RELEASE = "2.26.2/geoserver-2.26.2-bin.zip";
    static final String WPS = "2.26.2/extensions/geoserver-2.26.2-wps-plugin.zip";

    private final Map<String, byte[]> files = new ConcurrentHashMap<>();
    private final AtomicInteger requests = new AtomicInteger();
    private final HttpServer server;

    Mirror() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/GeoServer/", exchange -> {
            requests.incrementAndGet();
            exchange.getResponseHeaders()
                    .add("Location", exchange.getRequestURI().getPath().replace("/GeoServer/", "/near/"));
            exchange.sendResponseHeaders(302, -1);
            exchange.close();
        });
        server.createContext("/near/", exchange -> {
            byte[] file = files.get(exchange.getRequestURI().getPath().substring("/near/".length()));
            exchange.sendResponseHeaders(file == null ? 404 : 200, file == null ? -1 : file.length);
            if (file != null) {
                exchange.getResponseBody().write(file);
            }
            exchange.close();
        });
        server.start();
    }

    /** Zips those files of a folder that pass a test. */
    static byte[] zip(Path folder, Predicate<Path> wanted) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes);
                Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Path file : files.filter(Files::isRegularFile).filter(wanted).toList()) {
                zip.putNextEntry(new ZipEntry(folder.relativize(file).toString().replace('\\', '/')));
                Files.copy(file, zip);
            }
        }
        return bytes.toByteArray();
    }

    void offer(String path, byte[] file) {
        files.put(path, file);
    }

    URI address() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/GeoServer");
    }

    int requests() {
        return requests.get();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
