package org.cotidal.processes;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.Process;
import org.geotools.process.RenderingProcess;
import org.geotools.process.factory.AnnotatedBeanProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** Offers the processes to GeoTools, and so to WPS, SLD and the command line. */
public final class TidesProcessFactory extends AnnotatedBeanProcessFactory {
    public TidesProcessFactory() {
        super(
                new SimpleInternationalString("Cotidal"),
                "tides",
                // In alphabetical order.
                AmphidromesProcess.class,
                AnalyzeCurrentsProcess.class,
                AnalyzeSeriesProcess.class,
                AnalyzeTracksProcess.class,
                ComputeLoadingProcess.class,
                CotidalLinesProcess.class,
                DeleteModelProcess.class,
                EstimateGeoidProcess.class,
                ExportHarmonicsProcess.class,
                FitModelProcess.class,
                GridProcess.class,
                ImportModelProcess.class,
                ListModelsProcess.class,
                PredictCurrentsProcess.class,
                PredictProcess.class,
                PublishProcess.class,
                SeparateInternalTideProcess.class,
                ValidateProcess.class);
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        return new Invocation(method(name.getLocalPart())).inputs();
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
        Map<String, Parameter<?>> stock = super.getResultInfo(name, inputs);
        if (List.of(method(name.getLocalPart()).getParameterTypes()).contains(GridCoverage2D.class)) {
            // What is traced from a grid is plain lines and points, which suit all of a server's own formats.
            return stock;
        }
        Parameter<?> result = stock.values().iterator().next();
        return Map.of(
                result.key,
                new Parameter<>(result.key, Encoding.declaredAs(result.type), result.title, result.description));
    }

    @Override
    public Process create(Name name) {
        Process stock = super.create(name);
        if (stock instanceof RenderingProcess) {
            return stock;
        }
        Method execute = method(name.getLocalPart());
        Object bean = createProcessBean(name);
        return (inputs, listener) -> new Invocation(execute).run(bean, inputs, listener);
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public Map<java.awt.RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }
}
