package org.cotidal.formats.observation.internal;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.observation.HeightBatch;

/** The names of altimeter missions, and the weights that go with them. */
public final class Missions {
    public static final String TOPEX = "TOPEX";
    public static final String POSEIDON = "Poseidon";

    /** The standard errors of the two altimeters that shared a satellite, in metres (Ardalan and Hashemi-Farahani). */
    private static final Map<String, Double> SIGMAS =
            Map.of(TOPEX, DefaultErrors.TOPEX, POSEIDON, DefaultErrors.POSEIDON);

    private static final Pattern NUMBERED = Pattern.compile("(?i)(?:OSTM/)?(jason|sentinel|cryosat)[-_ ]?(\\d[a-d]?)");

    private Missions() {}

    /** One spelling for each mission, so that its files make one group. Other names stay as they are. */
    public static String name(String text) {
        Matcher numbered = NUMBERED.matcher(text);
        if (numbered.matches()) {
            return text.substring(numbered.start(1), numbered.start(1) + 1).toUpperCase(Locale.ROOT)
                    + numbered.group(1).substring(1).toLowerCase(Locale.ROOT) + "-"
                    + numbered.group(2).toUpperCase(Locale.ROOT);
        }
        return text.matches("(?i)topex") ? TOPEX : text.matches("(?i)poseidon(-1)?|ssalt") ? POSEIDON : text;
    }

    public static boolean isWeighted(String name) {
        return SIGMAS.containsKey(name);
    }

    /** The batch with its altimeter's standard error, if it has none of its own. */
    public static HeightBatch weighted(HeightBatch batch) {
        Double sigma = SIGMAS.get(batch.group());
        return sigma == null || batch.sigma() != null
                ? batch
                : new HeightBatch(
                        batch.group(),
                        batch.time(),
                        batch.lon(),
                        batch.lat(),
                        batch.height(),
                        Collector.filled(batch.size(), sigma),
                        batch.pass());
    }
}
