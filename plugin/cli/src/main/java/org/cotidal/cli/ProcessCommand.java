package org.cotidal.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.cotidal.engine.InputException;
import org.cotidal.processes.CurrentConstants;
import org.cotidal.processes.OfferedProcess;
import org.cotidal.processes.Prediction;
import org.cotidal.processes.Upload;
import org.cotidal.processes.internal.geotools.RasterCoverage;
import org.geotools.api.data.Parameter;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.feature.FeatureCollection;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.util.factory.Hints;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One process as a command, with an option for each of its inputs. */
final class ProcessCommand implements Callable<Integer> {
    private final OfferedProcess offered;
    private final PrintStream out;
    private final PrintStream err;
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

    ProcessCommand(OfferedProcess offered, PrintStream out, PrintStream err) {
        this.offered = offered;
        this.out = out;
        this.err = err;
        spec.usageMessage()
                .header(literal(offered.title()))
                .description("", literal(offered.description()), "", "Result: " + literal(result().description), "")
                .abbreviateSynopsis(true)
                .sortOptions(false);
        inputs().forEach(input -> spec.addOption(option(input)));
        spec.addOption(OptionSpec.builder("--out")
                .type(Path.class)
                .paramLabel("FILE")
                .description("Where to write the result; by default standard output.")
                .build());
        spec.addOption(OptionSpec.builder("--format")
                .type(String.class)
                .paramLabel("NAME")
                .description("One of " + ResultFile.formats(result().type)
                        + "; by default that of --out's ending, or the first.")
                .build());
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    CommandSpec spec() {
        return spec;
    }

    @Override
    public Integer call() throws IOException {
        OptionSpec model = spec.findOption("--model");
        ResultFile destination = new ResultFile(
                result().type,
                spec.findOption("--out").getValue(),
                spec.findOption("--format").getValue(),
                model == null ? null : model.getValue());
        Map<String, Object> values = new HashMap<>();
        for (Parameter<?> input : inputs()) {
            String text = spec.findOption("--" + input.key).getValue();
            if (text != null) {
                destination.spare(input.key, text);
                values.put(input.key, value(input, text));
            }
        }
        try (TerminalProgress progress = new TerminalProgress(err)) {
            Map<String, Object> outputs = offered.process().execute(values, progress);
            Object result = outputs.values().iterator().next();
            destination.write(result, out);
            if (result instanceof Prediction prediction && !destination.isJson()) {
                prediction.warnings().forEach(warning -> err.println("cotidal: " + warning));
            } else if (result instanceof CurrentConstants constants && !destination.isJson()) {
                constants.warnings().forEach(warning -> err.println("cotidal: " + warning));
            } else if (result instanceof GridCoverage2D grid) {
                RasterCoverage.content(grid)
                        .label()
                        .filter(label -> !label.warning().isEmpty())
                        .ifPresent(label -> err.println("cotidal: " + label.warning()));
            }
        }
        return 0;
    }

    /** Layers exist only on a server; here the same points come as a file, through {@code source}. */
    private List<Parameter<?>> inputs() {
        return offered.inputs().stream()
                .filter(input -> !FeatureCollection.class.isAssignableFrom(input.type))
                .toList();
    }

    private Parameter<?> result() {
        return offered.result();
    }

    private static OptionSpec option(Parameter<?> input) {
        StringBuilder help = new StringBuilder(literal(input.description));
        Object choices = input.metadata.get(Parameter.OPTIONS);
        if (choices != null) {
            help.append(" One of ").append(choices).append('.');
        }
        if (input.getDefaultValue() != null) {
            help.append(" Default: ").append(literal(input.getDefaultValue())).append('.');
        }
        boolean file = input.type == Upload.class || input.type == GridCoverage2D.class;
        OptionSpec.Builder option = OptionSpec.builder("--" + input.key)
                .type(String.class)
                .required(input.required)
                .paramLabel(file ? "FILE" : input.type == Boolean.class ? "true|false" : "VALUE")
                .description((input.required ? "Required. " : "") + help);
        return (input.type == Boolean.class ? option.arity("0..1").fallbackValue("true") : option).build();
    }

    private static Object value(Parameter<?> input, String text) throws IOException {
        if (input.type != Upload.class && input.type != GridCoverage2D.class) {
            return text;
        }
        if (input.type == Upload.class && text.equals("-")) {
            return Upload.receive(System.in);
        }
        Path file = Path.of(text);
        if (!Files.isRegularFile(file)) {
            throw new InputException(input.key + ": there is no file " + file + ".");
        }
        return input.type == Upload.class ? Upload.of(file) : coverage(file);
    }

    private static GridCoverage2D coverage(Path file) {
        try {
            return new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
                    .read(new GeneralParameterValue[0]);
        } catch (IOException e) {
            throw new InputException(file + " is not a GeoTIFF that can be read.", e);
        }
    }

    /** Picocli takes help texts as format strings. */
    private static String literal(Object text) {
        return text.toString().replace("%", "%%");
    }
}
