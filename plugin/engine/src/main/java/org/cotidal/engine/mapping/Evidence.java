package org.cotidal.engine.mapping;

import java.util.List;
import java.util.Optional;
import org.cotidal.engine.Archive;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.cells.ObservationSums;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;

/**
 * The least-squares sums of heights, cell by cell, and the stations.
 *
 * @deprecated run the FitModel process, which has every method
 */
@Deprecated(since = "1.1")
public final class Evidence {
    /** The default waves, strongest first. */
    public static final List<Constituent> USUAL_WAVES = ObservationSums.USUAL_WAVES;

    private final ObservationSums sums;

    /** Starts with nothing; {@code resolution} is the cell size in degrees. */
    public Evidence(List<Constituent> waves, Box box, double resolution) {
        this(new ObservationSums(waves, box, resolution));
    }

    private Evidence(ObservationSums sums) {
        this.sums = sums;
    }

    /** Adds heights, which lie inside {@code extent}. */
    public void add(
            HeightSource source, Box extent, Optional<ReferenceSurface> reference, boolean robust, Progress progress) {
        sums.add(source, extent, reference.map(surface -> surface::on), robust, progress);
    }

    /** Adds the stations that lie inside the box. */
    public void add(List<Station> more) {
        sums.add(more);
    }

    public long heights() {
        return sums.heights();
    }

    public long rejected() {
        return sums.rejected();
    }

    public List<Station> stations() {
        return sums.stations();
    }

    public List<Constituent> waves() {
        return sums.waves();
    }

    public Box box() {
        return sums.box();
    }

    public double resolution() {
        return sums.resolution();
    }

    public void writeTo(Archive.Writer out) {
        sums.writeTo(out);
    }

    public static Evidence readFrom(Archive.Reader in) {
        return new Evidence(ObservationSums.readFrom(in));
    }

    ObservationSums sums() {
        return sums;
    }
}
