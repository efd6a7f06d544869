package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.internal.shoreline.Survey;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/** The bundled shore with the user's own polygons laid over it, and how they were read. */
record ShorelineInput(Shore shore, Reading reading, List<String> warnings) {
    /** The least agreement with the bundled shore that tells land from water. */
    private static final double CLEAR = 0.7;

    /** What the polygons are. */
    enum Kind {
        LAND,
        WATER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * For a fit's report.
     *
     * @param kind {@code land} or {@code water}
     * @param reason why they were taken for that
     * @param detail metres between vertices
     * @param bbox west, south, east and north
     */
    record Reading(
            String source, int polygons, String crs, String kind, String reason, double detail, List<Double> bbox) {}

    /** Reads {@code source}. Without a {@code kind}, that is found out. */
    static ShorelineInput read(Access access, String source, @Nullable Kind kind, Shore bundled, Progress progress) {
        PolygonInput input = PolygonInput.read(access, source, "polygons of land or of water", progress);
        Survey survey = new Survey(input.polygons(), bundled);
        double asLand = survey.agreementAsLand();
        boolean land = kind == null ? asLand > 0.5 : kind == Kind.LAND;
        String taken = land ? "land" : "water";
        double agreement = land ? asLand : 1 - asLand;
        String evidence = String.format(
                Locale.ROOT,
                "as %s, its polygons agree with the bundled shoreline on %.0f %% of their extent",
                taken,
                100 * agreement);
        Box box = survey.box();
        String check = String.format(
                Locale.ROOT,
                " Check that they belong at longitudes %.3f to %.3f and latitudes %.3f to %.3f",
                box.west(),
                box.east(),
                box.south(),
                box.north());
        if (kind == null && (agreement < CLEAR || survey.fillTheirHull())) {
            throw new InputException(source + ": it is not clear whether this is land or water: "
                    + (agreement < CLEAR ? evidence : "its outline has no bay or hole to compare") + "." + check
                    + ", and give shorelineKind=land or shorelineKind=water.");
        }
        List<String> warnings = new ArrayList<>(input.warnings());
        if (agreement < 1 - CLEAR && !survey.fillTheirHull()) {
            warnings.add(source + ": " + evidence + ". Check shorelineKind.");
        } else if (!bundled.crosses(box)) {
            warnings.add(source + ": the bundled shoreline does not come near its polygons." + check + ".");
        }
        Reading reading = new Reading(
                source,
                input.count(),
                input.crs(),
                taken,
                kind == null ? evidence : "shorelineKind says so; " + evidence,
                Math.rint(survey.detail()),
                List.of(box.west(), box.south(), box.east(), box.north()));
        return new ShorelineInput(survey.shore(land), reading, List.copyOf(warnings));
    }
}
