package org.cotidal.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.processes.Encoding;
import org.cotidal.processes.internal.geotools.RasterCoverage;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** Where and how a result is written. It is checked before the work starts, and a file appears only when whole. */
final class ResultFile {
    /** Endings that promise a format. Under any other, such as .txt or .json, a result keeps its default one. */
    private static final List<String> PROMISING =
            List.of("csv", "gpkg", "jpeg", "jpg", "kml", "nc", "pdf", "png", "shp", "svg", "tif", "xlsx", "zip");

    private final @Nullable Path file;
    private final Encoding<?> encoding;

    /** The name of the {@code model}, if there is one, goes into a chart's title. */
    ResultFile(Class<?> type, @Nullable Path file, @Nullable String format, @Nullable String model) {
        this.file = file == null ? null : file.toAbsolutePath();
        if (file != null && Files.isDirectory(file)) {
            throw new InputException("out: " + file + " is a folder; name a file.");
        }
        List<Encoding<?>> encodings = encodings(type, model);
        String ending = ("." + (format != null ? format : file)).toLowerCase(Locale.ROOT);
        Optional<Encoding<?>> named = encodings.stream()
                .filter(candidate -> ending.endsWith("." + candidate.extension()))
                .findFirst();
        if (format != null && named.isEmpty()) {
            throw new InputException("format: '" + format + "' is not one of " + formats(type) + ".");
        }
        if (named.isEmpty() && PROMISING.stream().anyMatch(other -> ending.endsWith("." + other))) {
            throw new InputException("out: this result cannot be written as " + ending.replaceFirst(".*\\.", "")
                    + ". Its formats are " + formats(type) + ".");
        }
        encoding = named.orElse(encodings.get(0));
        if (this.file != null && !isDevice(this.file)) {
            checkFolder(this.file);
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
            QuickLook.write(content.cells().picture(), content.coastline().get(), title, out);
        });
        return Stream.concat(Encoding.ALL.stream(), Stream.of(chart))
                .filter(encoding -> encoding.type().isAssignableFrom(type))
                .toList();
    }

    boolean isCsv() {
        return encoding.extension().equals("csv");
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
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private void write(Object result, Path target) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
            encoding.write(result, out);
        }
    }
}
