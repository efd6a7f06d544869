package org.cotidal.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cotidal.cli.Cotidal;
import org.cotidal.formats.Json;
import org.cotidal.processes.Encoding;
import org.cotidal.processes.TidesProcessFactory;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessFactory;

/**
 * Lists the processes as their callers see them.
 *
 * @param home an empty folder, for the store and the results
 */
record ProcessInterface(Path home) {
    private static final Path SAMPLES = Path.of(System.getProperty("cotidal.root"), "samples", "data");
    private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--\\w+)");

    /** Objects whose keys are findings, which a better method may change. */
    private static final Set<String> KEYED_BY_DATA = Set.of("dropped", "skipped", "leftOut");

    /** Each process's inputs, choices, output formats and flags. */
    Listing inputs() {
        Listing listing = new Listing();
        ProcessFactory factory = new TidesProcessFactory();
        flags(run("--help"), "cotidal", listing);
        for (Name name : factory.getNames()) {
            String process = name.toString();
            for (Parameter<?> input : factory.getParameterInfo(name).values()) {
                listing.add(process, "input " + input.key + ": " + input.type.getSimpleName());
                if (input.minOccurs > 0 && input.getDefaultValue() == null) {
                    listing.add(process, Listing.DEMAND + input.key);
                }
                if (input.metadata.get(Parameter.OPTIONS) instanceof List<?> choices) {
                    choices.forEach(choice -> listing.add(process, "input " + input.key + " = " + choice));
                }
            }
            factory.getResultInfo(name, Map.of()).values().forEach(output -> Encoding.ALL.stream()
                    .filter(encoding -> encoding.suits(output.type))
                    .forEach(encoding -> listing.add(process, "output " + output.key + ": " + encoding.mediaType())));
            flags(run(name.getLocalPart(), "--help"), process, listing);
        }
        return listing;
    }

    private static void flags(String help, String subject, Listing listing) {
        FLAG.matcher(help).results().forEach(flag -> {
            listing.add(subject, "flag " + flag.group(2));
            if (flag.group(1) != null) {
                listing.add(subject, "flag " + flag.group(1));
            }
        });
    }

    /**
     * Runs commands in turn, and lists the fields of each one's result: the paths of JSON, the columns of CSV, or the
     * bands of a GeoTIFF. In a command, {@code samples/} is the sample data and {@code home/} holds earlier results.
     */
    Listing outputs(Iterable<String> commands) throws IOException {
        Listing listing = new Listing();
        for (String command : commands) {
            String[] words = Arrays.stream(command.split(" "))
                    .map(word -> word.startsWith("samples/")
                            ? SAMPLES.resolve(word.substring("samples/".length()))
                                    .toString()
                            : word.startsWith("home/")
                                    ? home.resolve(word.substring("home/".length()))
                                            .toString()
                                    : word)
                    .toArray(String[]::new);
            String printed = run(words);
            int out = List.of(words).indexOf("--out");
            // One byte a character, so that the names in a GeoTIFF's metadata can be found.
            String result = out < 0 ? printed : Files.readString(Path.of(words[out + 1]), StandardCharsets.ISO_8859_1);
            if (result.startsWith("{")) {
                paths(Json.MAPPER.readTree(result), "", command, listing);
            } else if (command.endsWith(".tif")) {
                Pattern.compile("sample=\"(\\d+)\" role=\"description\">([^<]*)<")
                        .matcher(result)
                        .results()
                        .forEach(band -> listing.add(command, "band " + band.group(1) + ": " + band.group(2)));
            } else {
                List<String> columns =
                        List.of(result.lines().findFirst().orElseThrow().split(","));
                columns.forEach(column -> listing.add(command, "column " + columns.indexOf(column) + ": " + column));
            }
        }
        return listing;
    }

    private static void paths(JsonNode node, String path, String command, Listing listing) {
        if (node.isArray()) {
            node.forEach(item -> paths(item, path + "[]", command, listing));
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            String own = (path.isEmpty() ? "" : path + ".") + field.getKey();
            listing.add(command, own);
            if (!(field.getValue().isObject() && KEYED_BY_DATA.contains(field.getKey()))) {
                paths(field.getValue(), own, command, listing);
            }
        }
    }

    private String run(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Cotidal.run(
                home.resolve("store"),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                arguments);
        assertThat(status).as("%s: %s", List.of(arguments), err).isZero();
        return out.toString(StandardCharsets.UTF_8);
    }
}
