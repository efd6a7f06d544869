package org.cotidal.engine.analysis;

import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;

/**
 * The long-period waves of a short record that do not stand clear of the noise. The weather gives them ten times their
 * true size, and a prediction would repeat it for ever.
 */
final class Weather {
    private Weather() {}

    /** Those that are lost in the fit of every component; none if the user named the waves. */
    static List<Constituent> waves(double[] times, WaveChoice choice, List<HarmonicFit> fits) {
        List<HarmonicFit.Wave> all = fits.get(0).waves();
        List<Constituent> slow = all.stream()
                .map(HarmonicFit.Wave::constituent)
                .filter(wave -> wave.species() == 0
                        && fits.stream()
                                .flatMap(fit -> fit.find(wave).stream())
                                .allMatch(part -> part.harmonic().amplitude() < 2 * part.amplitudeHalfWidth()))
                .toList();
        boolean brief = times[times.length - 1] - times[0] < Times.YEAR / 2;
        return choice.automatic() && brief && slow.size() < all.size() ? slow : List.of();
    }

    /** The waves to choose from in a second fit, without them. */
    static List<Constituent> rest(double[] times, List<Constituent> weather, HarmonicFit first) {
        return WaveChoice.usual(Sampling.of(times)).stream()
                .filter(wave -> weather.isEmpty()
                        || wave.species() > 0
                        || (!weather.contains(wave) && first.find(wave).isPresent()))
                .toList();
    }
}
