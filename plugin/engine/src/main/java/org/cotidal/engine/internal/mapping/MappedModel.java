package org.cotidal.engine.internal.mapping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.gridding.FitQuality;
import org.cotidal.engine.model.TideModel;

/**
 * A model mapped from sums, and how it went.
 *
 * @param cells how many cells gave constants
 * @param residual the standard deviation of an overflight about its cell's fit, in the median cell, metres; NaN
 *     without heights
 * @param biases each mission's offset, which was removed, metres
 * @param leftOut the waves that the heights could not determine, each with the reason
 * @param quality what cross-validation found, for a method that has it
 */
public record MappedModel(
        TideModel model,
        int cells,
        double residual,
        Map<String, Double> biases,
        Map<Constituent, String> leftOut,
        Optional<FitQuality> quality,
        List<String> warnings) {}
