package org.cotidal.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.processes.Coverages;
import org.cotidal.processes.Encoding;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** Where and how a result is written. It is checked before the work starts, and a file appears only when whole. */
final class ResultFile {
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
        encoding = named.orElse(encodings.get(0));
    }

    static List<String> formats(Class<?> type) {
        return encodings(type, null).stream().map(Encoding::extension).toList();
    }

    private static List<Encoding<?>> encodings(Class<?> type, @Nullable String model) {
        Encoding<?> chart = new Encoding<>(
                GridCoverage2D.class,
                "image/png",
                "png",
                (grid, out) -> QuickLook.write(
                        Coverages.raster(grid), QuickLook.title(grid.getName().toString(), model), out));
        return Stream.concat(Encoding.ALL.stream(), Stream.of(chart))
                .filter(encoding -> encoding.type().isAssignableFrom(type))
                .toList();
    }

    void write(Object result, PrintStream standardOutput) throws IOException {
        if (file == null) {
            encoding.write(result, standardOutput);
            if (standardOutput.checkError()) {
                throw new InputException("The result could not be written to standard output.");
            }
        } else if (Files.exists(file) && !Files.isRegularFile(file)) {
            // A device or pipe, such as /dev/null, must not be renamed over.
            write(result, file);
        } else {
            Path partial = file.resolveSibling(file.getFileName() + ".partial");
            Files.createDirectories(file.getParent());
            try {
                write(result, partial);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        }
    }

    private void write(Object result, Path target) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
            encoding.write(result, out);
        }
    }
}
