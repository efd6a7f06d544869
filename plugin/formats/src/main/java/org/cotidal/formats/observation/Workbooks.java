package org.cotidal.formats.observation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.input.internal.SheetName;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.gis.GisTables;

/** Chooses among the sheets of workbooks: the one that the user names, or else all that hold observations. */
final class Workbooks {
    private final InputFiles files;
    private final ReadOptions options;
    private final GisTables gis;
    private final Consumer<Contents.Heights> trial;
    private final Map<InputFile, InputException> refusals = new ConcurrentHashMap<>();

    /** {@code trial} refuses a series that lacks what is wanted of it. */
    Workbooks(InputFiles files, ReadOptions options, GisTables gis, Consumer<Contents.Heights> trial) {
        this.trial = trial;
        this.files = files;
        this.gis = gis;
        this.options = options;
    }

    /** The files, less the sheets that the user did not name. */
    List<InputFile> chosen(List<InputFile> all) {
        String wanted = options.sheet();
        if (wanted == null) {
            return all;
        }
        List<String> names = all.stream()
                .flatMap(file -> files.sheet(file).stream())
                .map(SheetName::name)
                .distinct()
                .toList();
        if (names.stream().noneMatch(wanted::equalsIgnoreCase)) {
            throw new InputException("sheet is '" + wanted + "', but " + files.name()
                    + (names.isEmpty()
                            ? " holds no workbook."
                            : " has tables only in " + String.join(", ", names) + "."));
        }
        return all.stream()
                .filter(file -> files.sheet(file)
                        .map(sheet -> sheet.name().equalsIgnoreCase(wanted))
                        .orElse(true))
                .toList();
    }

    /** What a file holds. A sheet that cannot be made out, such as a summary, counts as prose for now. */
    Contents recognize(InputFile file) {
        if (files.sheet(file).isEmpty()) {
            return gis.layer(files, file)
                    .map(layer -> Formats.recognize(layer, options))
                    .orElseGet(() -> Formats.recognize(file, options, gis));
        }
        try {
            Contents contents = Formats.recognize(file, options, gis);
            if (contents instanceof Contents.Heights heights) {
                Contents.naming(file.name(), () -> {
                    trial.accept(heights);
                    return heights;
                });
            }
            return contents;
        } catch (InputException e) {
            refusals.put(file, e);
            return new Contents.Prose(file.name());
        }
    }

    /** What the report should say if a workbook gave heights from several sheets, which may be several gauges. */
    List<String> warnings(List<InputFile> chosen, List<Contents> contents) {
        Map<InputFile, List<String>> read = new LinkedHashMap<>();
        for (int i = 0; i < chosen.size(); i++) {
            if (contents.get(i) instanceof Contents.Heights) {
                files.sheet(chosen.get(i))
                        .ifPresent(sheet -> read.computeIfAbsent(sheet.workbook(), book -> new ArrayList<>())
                                .add(sheet.name()));
            }
        }
        return read.values().stream()
                .filter(names -> names.size() > 1)
                .map(names -> "The sheets " + String.join(", ", names)
                        + " were read together. To read one, name it as sheet.")
                .distinct()
                .toList();
    }

    /** Once all are recognised: refuses a workbook whose longest sheet was refused, as that is the record itself. */
    void check(List<InputFile> chosen) {
        Map<InputFile, InputFile> longest = new LinkedHashMap<>();
        for (InputFile file : chosen) {
            files.sheet(file)
                    .ifPresent(sheet -> longest.merge(sheet.workbook(), file, (a, b) -> b.size() > a.size() ? b : a));
        }
        for (InputFile file : longest.values()) {
            InputException refusal = refusals.get(file);
            if (refusal != null) {
                boolean alone = chosen.size() == longest.size();
                throw alone
                        ? refusal
                        : new InputException(refusal.getMessage() + " Or name another as sheet.", refusal);
            }
        }
    }
}
