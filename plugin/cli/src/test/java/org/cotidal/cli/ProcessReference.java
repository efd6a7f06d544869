package org.cotidal.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cotidal.processes.Encoding;
import org.cotidal.processes.TidesProcessFactory;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessFactory;

/** Writes {@code docs/processes.md} from what the process factory says, which is also what WPS and the help say. */
final class ProcessReference {
    private static final String INTRODUCTION = """
            # Processes

            Each process runs over WPS as `tides:<Name>`, and without a server as
            `plugin/cli/cotidal <Name> --<input> <value> ... [--out FILE]`. It has one output, named `result`.
            Heights are metres, angles are degrees, times are UTC, and phases are Greenwich lags.
            [examples.md](examples.md) shows how to call them.

            This page is made from the processes' annotations. To change it, change those and run
            `%s`.
            """;
    static final String COMMAND = "mvn -q test -pl plugin/cli -am -Dtest=ProcessReferenceTest -Dregenerate";

    /** Fewer inputs than this are repeated under each process that shares them. */
    private static final int LEAST_SHARED = 8;

    private final ProcessFactory factory = new TidesProcessFactory();
    private final List<Name> names = factory.getNames().stream()
            .sorted(Comparator.comparing(Name::getLocalPart))
            .toList();
    /** Table rows, by the processes that all have them. */
    private final Map<List<String>, List<String>> shared = sharedRows();

    String markdown() {
        StringBuilder page = new StringBuilder(INTRODUCTION.formatted(COMMAND));
        page.append("\n| Process | Job |\n| --- | --- |\n");
        for (Name name : names) {
            page.append("| %s | %s |\n"
                    .formatted(link(name.getLocalPart(), name.getLocalPart()), text(factory.getTitle(name))));
        }
        names.forEach(name -> page.append(section(name)));
        shared.forEach((processes, rows) -> page.append("\n## %s\n\n%s".formatted(heading(processes), table(rows))));
        return page.toString();
    }

    private String section(Name name) {
        String process = name.getLocalPart();
        List<String> own = new ArrayList<>(rows(name));
        StringBuilder also = new StringBuilder();
        shared.forEach((processes, rows) -> {
            if (processes.contains(process)) {
                own.removeAll(rows);
                String label = rows.size() + " shared inputs";
                also.append("\nIt also takes %s.\n".formatted(link(label, heading(processes))));
            }
        });
        Parameter<?> result =
                factory.getResultInfo(name, Map.of()).values().iterator().next();
        String formats = Encoding.ALL.stream()
                .filter(encoding -> encoding.suits(result.type))
                .map(encoding -> "`" + encoding.mediaType() + "`")
                .collect(Collectors.joining(", "));
        return """

                ## %1$s

                %2$s [Sample request](../samples/requests/%1$s.xml).

                %3$s%4$s
                **Result** (%5$s). %6$s
                """.formatted(
                process, text(factory.getDescription(name)), table(own), also, formats, text(result.description));
    }

    private Map<List<String>, List<String>> sharedRows() {
        Map<String, List<String>> users = new LinkedHashMap<>();
        for (Name name : names) {
            rows(name).forEach(row -> users.computeIfAbsent(row, unused -> new ArrayList<>())
                    .add(name.getLocalPart()));
        }
        Map<List<String>, List<String>> groups = new LinkedHashMap<>();
        users.forEach((row, processes) ->
                groups.computeIfAbsent(processes, unused -> new ArrayList<>()).add(row));
        groups.entrySet()
                .removeIf(group -> group.getKey().size() < 2 || group.getValue().size() < LEAST_SHARED);
        return groups;
    }

    private List<String> rows(Name name) {
        return factory.getParameterInfo(name).values().stream()
                .map(input -> "| `%s` | %s | %s | %s |\n"
                        .formatted(input.key, kind(input), standard(input), text(input.description)))
                .toList();
    }

    private static String table(List<String> rows) {
        return "| Input | Value | Default | Meaning |\n| --- | --- | --- | --- |\n" + String.join("", rows);
    }

    private static String kind(Parameter<?> input) {
        if (input.metadata.get(Parameter.OPTIONS) instanceof List<?> choices) {
            return choices.stream().map(choice -> "`" + choice + "`").collect(Collectors.joining(", "));
        }
        return switch (input.type.getSimpleName()) {
            case "String" -> "text";
            case "Boolean" -> "`true`, `false`";
            case "Integer" -> "whole number" + bounds(input);
            case "Double" -> "number" + bounds(input);
            case "Upload" -> "file";
            case "GridCoverage2D" -> "grid";
            case "SimpleFeatureCollection" -> "features (WPS only)";
            default -> input.type.getSimpleName();
        };
    }

    private static String bounds(Parameter<?> input) {
        return (input.metadata.get(Parameter.MIN) instanceof Number least ? " from " + plain(least) : "")
                + (input.metadata.get(Parameter.MAX) instanceof Number most ? " up to " + plain(most) : "");
    }

    private static String standard(Parameter<?> input) {
        Object value = input.getDefaultValue();
        if (value == null) {
            return input.minOccurs > 0 ? "required" : "";
        }
        return "`" + (value instanceof Number number ? plain(number) : value) + "`";
    }

    private static String plain(Number number) {
        return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }

    private static String heading(List<String> processes) {
        int last = processes.size() - 1;
        return "Inputs of " + String.join(", ", processes.subList(0, last)) + " and " + processes.get(last);
    }

    private static String link(String label, String heading) {
        return "[%s](#%s)"
                .formatted(
                        label, heading.toLowerCase(Locale.ROOT).replace(",", "").replace(' ', '-'));
    }

    /** Keeps Markdown from reading anything into a description. */
    private static String text(Object description) {
        return description.toString().replaceAll("[|*<\\[]", "\\\\$0").replaceAll("\\s+", " ");
    }
}
