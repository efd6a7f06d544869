package org.cotidal.cli;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.atlas.WaveSuffix;
import org.cotidal.processes.Encoding;
import org.cotidal.processes.internal.geotools.RasterCoverage;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** Where and how a result is written. It is checked before the work starts, and a file appears only when whole. */
final class ResultFile {
    /** Endings that promise a format. Under any other, such as .out, a result keeps its default one. */
    private static final Pattern PROMISING = Pattern.compile(
            "asc|bag|bz2|csv|dbf|dxf|fgb|(geo|nd)?jsonl?|gif|gml|gpkg|gpx|grd|gri?b2?|gtx|gz|h5|hdf|html?|jpe?g|km[lz]|la[sz]"
                    + "|mat|nc4?|ods|parquet|pdf|png|shp|sqlite|svg|tab|tar|tiff?|tsv|webp|xlsx?|xml|xyz|xz|ya?ml|zarr|zip");

    /** Other endings of a format. A shapefile is unpacked from its zip. */
    private static final Map<String, String> ALIASES =
            Map.of("tiff", "tif", "nc4", "nc", "shp", "zip", "json", "geojson");

    /** What goes with a shapefile, and would be out of date beside a new one. */
    private static final List<String> SIDECARS = List.of("shx", "dbf", "prj", "cpg", "qix", "qpj", "sbn", "sbx");

    private final @Nullable Path file;
    private final Encoding<?> encoding;

    /** The name of the {@code model}, if there is one, goes into a chart's title. */
    ResultFile(Class<?> type, @Nullable Path file, @Nullable String format, @Nullable String model) {
        this.file = file == null ? null : file.toAbsolutePath();
        if (file != null && Files.isDirectory(file)) {
            throw new InputException("out: " + file + " is a folder; name a file.");
        }
        List<Encoding<?>> encodings = encodings(type, model);
        String ending = ending(file);
        Optional<Encoding<?>> promised = named(ending, encodings);
        Optional<Encoding<?>> asked = format == null ? promised : named(format.toLowerCase(Locale.ROOT), encodings);
        if (format != null && asked.isEmpty()) {
            throw new InputException("format: '" + format + "' is not one of " + formats(type) + ".");
        }
        encoding = asked.orElse(encodings.get(0));
        boolean text = encoding.mediaType().matches("text/.*|.*json");
        if (promised.isEmpty() && (PROMISING.matcher(ending).matches() || (ending.equals("txt") && !text))) {
            throw new InputException(
                    "out: this result cannot be written as " + ending + ". Its formats are " + formats(type) + ".");
        } else if (promised.isPresent() && !promised.equals(asked) && !(ending.equals("json") && isJson())) {
            throw new InputException("out: the ending ." + ending + " is not that of the format " + format + ".");
        }
        if (this.file != null && !isDevice(this.file)) {
            checkFolder(this.file);
        }
    }

    private static String ending(@Nullable Path file) {
        String name = file == null ? "" : String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    private static Optional<Encoding<?>> named(String ending, List<Encoding<?>> encodings) {
        return Stream.of(ending, ALIASES.getOrDefault(ending, ending))
                .flatMap(name -> encodings.stream()
                        .filter(encoding -> encoding.extension().equals(name)))
                .findFirst();
    }

    /** Refuses to replace a GIS file that an input names, or that is being edited: it may hold more than was read. */
    void spare(String input, String value) throws IOException {
        if (file == null || !ending(file).matches("gpkg|shp|zip") || !Files.isRegularFile(file)) {
            return;
        }
        File named = new File(value.replaceFirst("\\|layername=.*", ""));
        if (named.isFile() && Files.isSameFile(named.toPath(), file)) {
            throw unwritable(file, "it is the input " + input + ". Name another file");
        } else if (new File(file + "-wal").length() > 0) {
            throw unwritable(file, "another program has it open");
        }
    }

    /** A device or pipe, such as /dev/null, must not be renamed over. */
    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    /** Missing folders are made later, so the nearest one that exists decides. */
    private static void checkFolder(Path file) {
        Path folder = file.getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder != null && !Files.isDirectory(folder)) {
            throw unwritable(file, folder + " is not a folder");
        }
        if (folder != null && !Files.isWritable(folder)) {
            throw unwritable(file, "the folder " + folder + " may not be written to");
        }
    }

    private static InputException unwritable(Path file, String cause) {
        return new InputException("out: " + file + " cannot be written: " + cause + ".");
    }

    static List<String> formats(Class<?> type) {
        return encodings(type, null).stream().map(Encoding::extension).toList();
    }

    private static List<Encoding<?>> encodings(Class<?> type, @Nullable String model) {
        Encoding<?> chart = new Encoding<>(GridCoverage2D.class, "image/png", "png", (grid, out) -> {
            RasterCoverage.Content content = RasterCoverage.content(grid);
            String title = QuickLook.title(grid.getName().toString(), model);
            boolean ashore = WaveSuffix.LOAD.wave(grid.getName().toString()).isPresent();
            QuickLook.write(content.cells().picture(), content.coastline().get(), ashore, title, out);
        });
        return Stream.concat(Encoding.ALL.stream(), Stream.of(chart))
                .filter(encoding -> encoding.suits(type))
                .toList();
    }

    /** Whether the result shows its own warnings. */
    boolean isJson() {
        return encoding.mediaType().endsWith("json");
    }

    void write(Object result, PrintStream standardOutput) throws IOException {
        if (file == null) {
            encoding.write(result, standardOutput);
            if (standardOutput.checkError()) {
                throw new InputException("The result could not be written to standard output.");
            }
            return;
        }
        try {
            if (isDevice(file)) {
                write(result, file);
            } else {
                replace(result, file);
            }
        } catch (IOException e) {
            String cause = e instanceof FileSystemException refusal ? refusal.getReason() : e.getMessage();
            throw unwritable(file, Objects.requireNonNullElse(cause, "the file system refused it"));
        }
    }

    private void replace(Object result, Path target) throws IOException {
        Path partial = target.resolveSibling(target.getFileName() + ".partial");
        Files.createDirectories(target.getParent());
        try {
            write(result, partial);
            if (ending(target).equals("shp")) {
                unpack(partial, target);
            } else {
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Puts the files of a zipped shapefile in place once all are whole, the {@code .shp} last. */
    private static void unpack(Path zipped, Path shp) throws IOException {
        String stem = shp.toString().replaceFirst("...$", "");
        List<String> endings = new ArrayList<>();
        try (ZipFile zip = new ZipFile(zipped.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String ending = entry.getName().replaceFirst(".*\\.", "");
                if (ending.equals("shp") || SIDECARS.contains(ending)) {
                    endings.add(0, ending);
                    Files.copy(
                            zip.getInputStream(entry),
                            Path.of(stem + ending + ".partial"),
                            StandardCopyOption.REPLACE_EXISTING);
                }
            }
            for (String ending : SIDECARS) {
                Files.deleteIfExists(Path.of(stem + ending));
            }
            for (String ending : endings) {
                Path whole = ending.equals("shp") ? shp : Path.of(stem + ending);
                Files.move(Path.of(stem + ending + ".partial"), whole, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            for (String ending : endings) {
                Files.deleteIfExists(Path.of(stem + ending + ".partial"));
            }
        }
    }

    private void write(Object result, Path target) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
            encoding.write(result, out);
        }
    }
}
