package org.cotidal.engine.internal.fit;

import java.util.List;
import org.cotidal.engine.Archive;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.sea.Seafloor;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.quality.Checks;

/** One way of fitting, with the sums that it has gathered so far. */
public interface FitMethod {
    /** Adds observations to the sums, and solves them. Either of {@code heights} and {@code stations} may be empty. The checks are for gauges' records among the heights. The current stations are all that the fit has had. */
    Outcome add(
            HeightSource heights,
            Checks checks,
            List<Station> stations,
            List<CurrentStation> currents,
            TideModel prior,
            Seafloor seafloor,
            Progress progress);

    /** The stations that the sums hold, and that a later request cannot add again. */
    List<Station> stations();

    void writeTo(Archive.Writer out);

    /**
     * A solution.
     *
     * @param reading what was dropped and what the user should know; its count is of all the heights in the sums
     * @param statistics the method's own part of the report, a record
     */
    record Outcome(TideModel model, ReadSummary reading, Object statistics) {}
}
