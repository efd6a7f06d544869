package org.cotidal.engine.mapping;

import java.util.Map;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.model.TideModel;

/**
 * A mapped model, with the number of cells solved, their residual and the missions' biases (metres), and why waves were left out.
 *
 * @deprecated run the FitModel process, which has every method
 */
@Deprecated(since = "1.1")
public record SeaMap(
        TideModel model, int cells, double residual, Map<String, Double> biases, Map<Constituent, String> leftOut) {}
