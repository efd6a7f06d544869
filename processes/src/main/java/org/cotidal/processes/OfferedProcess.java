package org.cotidal.processes;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.util.SimpleInternationalString;

/** What the command line needs of one process: its description, and the process itself. */
public record OfferedProcess(
        String title, String description, Collection<Parameter<?>> inputs, Parameter<?> result, Process process) {

    public static OfferedProcess of(ProcessFactory factory, Name name) {
        return new OfferedProcess(
                factory.getTitle(name).toString(),
                factory.getDescription(name).toString(),
                factory.getParameterInfo(name).values(),
                factory.getResultInfo(name, Map.of()).values().iterator().next(),
                (inputs, listener) -> factory.create(name).execute(inputs, listener));
    }

    /**
     * {@code AnalyzeSeries}, straight from its annotations. Every GeoTools factory starts the imaging library JAI, which
     * takes longer than to analyse many years of heights.
     */
    public static OfferedProcess analyzeSeries() {
        Method execute = Arrays.stream(AnalyzeSeriesProcess.class.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(DescribeResult.class))
                .findFirst()
                .orElseThrow();
        DescribeProcess process = AnalyzeSeriesProcess.class.getAnnotation(DescribeProcess.class);
        DescribeResult result = execute.getAnnotation(DescribeResult.class);
        Invocation invocation = new Invocation(execute);
        return new OfferedProcess(
                process.title(),
                process.description(),
                invocation.inputs().values(),
                new Parameter<>(
                        result.name(),
                        Report.class,
                        new SimpleInternationalString(result.name()),
                        new SimpleInternationalString(result.description())),
                (inputs, listener) -> invocation.run(new AnalyzeSeriesProcess(), inputs, listener));
    }
}
