package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.fit.FitSettings;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.grid.internal.DepthOptions;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.processes.internal.geotools.ReferenceSystems;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that decide how a model is fitted. They are stored with it, and null where the default applies. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record FitOptions(
        @DescribeParameter(
                name = "method",
                min = 0,
                description =
                        "dynamic (the default) fits the observations and the shallow-water equations together. refined interpolates by local"
                                + " collocation. orthonormal fits one smooth series over the whole sea. window averages in a moving square.")
        @Nullable
        Method method,

        @DescribeParameter(
                name = "constituents",
                min = 0,
                description = "The constituents, separated by commas. By default as many as the"
                        + " observations can separate of M2, K1, S2, O1, N2, P1, K2, Q1, Sa, Mf, Mm and Ssa (orthonormal: without K2, Q1 and Sa; dynamic: on shelves also M4, MS4, MN4, M6 and, from gauges, 2MS6 and MK3)."
                        + " none fits mean sea level alone.")
        @Nullable
        String constituents,

        @DescribeParameter(
                name = "bbox",
                min = 0,
                description = "west,south,east,north in degrees: the area whose observations are"
                        + " used and mapped. It may cross the antimeridian.")
        @Nullable
        Box bbox,

        @DescribeParameter(
                name = "robust",
                min = 0,
                description = "Whether to keep bad heights out and count them. By default true,"
                        + " but false for orthonormal.")
        @Nullable
        Boolean robust,

        @DescribeParameter(
                name = "degree",
                min = 0,
                minValue = 0,
                description = "orthonormal: the highest degree, by default 13. It is"
                        + " lowered to what the observed area can carry.")
        @Nullable
        Integer degree,

        @DescribeParameter(
                name = "resolution",
                min = 0,
                minValue = 0.001,
                maxValue = 3,
                description = "The cell size"
                        + " in degrees, which must divide 90. By default from 0.5 for an ocean to 0.0625 for a bay. For dynamic it is also the default cell of grids and layers, which is otherwise finer; only dynamic takes less than 0.05. Not for orthonormal."
                        + " msl is twice as fine; by default finer still where tracks are dense.")
        @Nullable
        Double resolution,

        @DescribeParameter(
                name = "reach",
                min = 0,
                minValue = 10,
                maxValue = 2500,
                description =
                        "dynamic and refined: gaps between observations"
                                + " are filled up to this many km by sea from the nearest, and a fifth of it is kept outside them (dynamic: more, outside gauges). By default 500.")
        @Nullable
        Double reach,

        @DescribeParameter(
                name = "window",
                min = 0,
                minValue = 0.1,
                maxValue = 30,
                description = "window: the square's side in degrees,"
                        + " by default 3, which spans the gap between TOPEX/Poseidon's tracks.")
        @Nullable
        Double window,

        @DescribeParameter(
                name = "prior",
                min = 0,
                description = "A stored model to start from; not for orthonormal. Only the correction"
                        + " to it is fitted, and its other waves are carried over.")
        @Nullable
        String prior,

        @DescribeParameter(
                name = "bathymetry",
                min = 0,
                description =
                        "dynamic: a grid of depths or elevations (GeoTIFF, netCDF, ESRI ASCII or XYZ) in any CRS, or a folder, glob or archive of tiles, found as `source` is. Where it has values, it replaces the bundled depths and coastline.")
        @Nullable
        String bathymetry,

        @DescribeParameter(
                name = "bathymetryCrs",
                min = 0,
                description =
                        "The CRS of depths whose files state none, such as EPSG:25831; by default degrees of WGS 84.")
        @Nullable
        String bathymetryCrs,

        @DescribeParameter(
                name = "bathymetryUnits",
                min = 0,
                description = "The unit of the depths: m, cm or ft. By default what their files state, or else m.")
        @Nullable
        String bathymetryUnits,

        @DescribeParameter(
                name = "bathymetryPositive",
                min = 0,
                description =
                        "up for elevations, down for depths. By default what the files state, or else what their values at sea show.")
        DepthOptions.@Nullable Positive bathymetryPositive,

        @DescribeParameter(
                name = "bathymetryDatum",
                min = 0,
                description =
                        "The zero of the depths; chart is any other datum near low water. By default what their files state, lat for EMODnet's, or else msl.")
        DepthOptions.@Nullable Datum bathymetryDatum,

        @DescribeParameter(
                name = "shoreline",
                min = 0,
                description =
                        "dynamic: a GIS file of polygons of land or of water, in any CRS, found as `source` is. Where it reaches, it replaces the bundled shoreline.")
        @Nullable
        String shoreline,

        @DescribeParameter(
                name = "shorelineKind",
                min = 0,
                description =
                        "Whether those polygons are land or water. By default whichever agrees with the bundled shoreline.")
        ShorelineInput.@Nullable Kind shorelineKind,

        @DescribeParameter(
                name = "nodes",
                min = 0,
                minValue = 500,
                maxValue = 1_000_000,
                description =
                        "dynamic: about how many nodes the mesh has. By default it follows the area, from 4,000 or more for a bay to 95,000 for the globe.")
        @Nullable
        Integer nodes)
        implements FitSettings {

    /** These options with the method and robustness spelt out. */
    FitOptions settled() {
        return new FitOptions(
                chosenMethod(),
                constituents,
                bbox,
                screens(),
                degree,
                resolution,
                reach,
                window,
                prior,
                bathymetry,
                bathymetryCrs,
                bathymetryUnits,
                bathymetryPositive,
                bathymetryDatum,
                shoreline,
                shorelineKind,
                nodes);
    }

    /** What the user says of the depths, refusing a CRS or a unit that is none. */
    DepthOptions depthOptions() {
        try {
            if (bathymetryCrs != null) {
                ReferenceSystems.parse(bathymetryCrs);
            }
        } catch (InputException e) {
            throw new InputException("bathymetryCrs: " + e.getMessage(), e);
        }
        return new DepthOptions(
                bathymetryCrs,
                ReadOptions.value("bathymetryUnits", bathymetryUnits, LengthUnit::parse),
                bathymetryPositive,
                bathymetryDatum);
    }
}
