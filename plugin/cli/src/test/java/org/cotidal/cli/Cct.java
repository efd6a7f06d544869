package org.cotidal.cli;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** PROJ's {@code cct}, as a surveyor runs it on a separation grid. */
record Cct(Path program) {
    /** Every one on the PATH. With none, the test ends and says loudly what it lacks. */
    static List<Cct> all() {
        List<Cct> found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> Path.of(folder, "cct"))
                .filter(Files::isExecutable)
                .map(Cct::new)
                .toList();
        if (found.isEmpty()) {
            System.err.println("*** A TEST DID NOT RUN: it needs PROJ's cct on the PATH.");
            return abort("Needs PROJ's cct");
        }
        return found;
    }

    /** The height above a grid's datum of a place at {@code height} above the ellipsoid; NaN where it has no data. */
    double shift(Path grid, double lon, double lat, double height) throws IOException {
        Process process = new ProcessBuilder(program.toString(), "-d", "5", "+proj=vgridshift", "+grids=" + grid)
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write((lon + " " + lat + " " + height + " 0\n").getBytes(StandardCharsets.US_ASCII));
        }
        String answer = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (answer.contains("nodata")) {
            return Double.NaN;
        }
        if (!answer.matches("[-\\d.\\s]+")) {
            throw new AssertionError(program + " answered: " + answer);
        }
        return Double.parseDouble(answer.split("\\s+", -1)[2]);
    }
}
