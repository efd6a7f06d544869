package org.cotidal.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.LogManager;
import org.cotidal.engine.InputException;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.processes.Access;
import org.cotidal.processes.LocalHost;
import org.cotidal.processes.OfferedProcess;
import org.cotidal.processes.TidesProcessFactory;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessException;
import org.geotools.process.ProcessFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. The exit status is 0 on success, 1 when a process fails and 2 when the command is malformed. */
public final class Cotidal {
    private static final String ANALYZE_SERIES = "AnalyzeSeries";

    private Cotidal() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("com.sun.media.jai.disableMediaLib", "true");
        LogManager.getLogManager().reset();
        String home = System.getenv("COTIDAL_HOME");
        Path store =
                home == null || home.isBlank() ? Path.of(System.getProperty("user.home"), ".cotidal") : Path.of(home);
        // The netCDF library remarks on odd files to standard output, where it would spoil the result.
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        System.exit(run(store, out, System.err, arguments));
    }

    /** Runs one command on the store in {@code home}, and returns its exit status. */
    public static int run(Path home, PrintStream out, PrintStream err, String... arguments) {
        Access.install(new LocalHost(new ModelStore(home)));
        CommandSpec root = CommandSpec.create()
                .name("cotidal")
                .version("Cotidal "
                        + Objects.requireNonNullElse(Cotidal.class.getPackage().getImplementationVersion(), ""))
                .mixinStandardHelpOptions(true);
        root.usageMessage()
                .description("Tides, mean sea level and the marine geoid from altimetry and tide gauges.")
                .footer(
                        "%nRun 'cotidal <Process> --help' for its inputs. Models are kept in $COTIDAL_HOME, by default ~/.cotidal.");
        offered(arguments.length == 0 ? "" : arguments[0])
                .forEach((name, process) -> root.addSubcommand(name, new ProcessCommand(process, out, err).spec()));
        CommandLine line = new CommandLine(root)
                .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setSubcommandsCaseInsensitive(true)
                .setOptionsCaseInsensitive(true)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((failure, given) -> {
                    boolean unknown = failure instanceof UnmatchedArgumentException
                            && failure.getCommandLine().getParent() == null
                            && !arguments[0].startsWith("-");
                    err.println("cotidal: " + (unknown ? noSuchProcess(arguments[0], root) : failure.getMessage()));
                    err.println(
                            "See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    boolean plain = failure instanceof ProcessException || failure instanceof InputException;
                    err.println("cotidal: " + (plain ? failure.getMessage() : failure));
                    return CommandLine.ExitCode.SOFTWARE;
                });
        if (arguments.length == 0) {
            line.usage(line.getErr());
            return CommandLine.ExitCode.USAGE;
        }
        return line.execute(arguments);
    }

    /** The process that a command names, since describing each takes time; all of them when it names none. */
    private static Map<String, OfferedProcess> offered(String command) {
        if (command.equalsIgnoreCase(ANALYZE_SERIES)) {
            return Map.of(ANALYZE_SERIES, OfferedProcess.analyzeSeries());
        }
        ProcessFactory factory = new TidesProcessFactory();
        List<Name> named = factory.getNames().stream()
                .filter(name -> name.getLocalPart().equalsIgnoreCase(command))
                .toList();
        Map<String, OfferedProcess> offered = new LinkedHashMap<>();
        for (Name name : named.isEmpty() ? factory.getNames() : named) {
            offered.put(name.getLocalPart(), OfferedProcess.of(factory, name));
        }
        return offered;
    }

    private static String noSuchProcess(String name, CommandSpec root) {
        return "There is no process named '" + name + "'. The processes are "
                + String.join(", ", root.subcommands().keySet()) + ".";
    }
}
