package org.cotidal.samples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.processes.Coverages;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.util.factory.Hints;

/**
 * Something that the demo grids and draws.
 *
 * @param id names its files and its tab
 * @param name as {@code Grid} takes it
 * @param label a word or two for its tab
 */
record Quantity(String id, String name, String label, String title, String caption) {
    static final List<Quantity> ALL = List.of(
            wave("M2", "principal lunar semidiurnal", "It is the largest tide nearly everywhere."),
            wave("S2", "principal solar semidiurnal", "Its beat with M2 makes spring and neap tides."),
            wave("N2", "larger lunar elliptic", "It raises the tide when the Moon is nearest."),
            wave("K2", "lunisolar semidiurnal", "It raises spring tides at the equinoxes."),
            wave("K1", "lunisolar diurnal", "With O1 it makes one of the day's tides higher than the other."),
            wave("O1", "principal lunar diurnal", "It follows the Moon's declination."),
            wave("P1", "principal solar diurnal", "It follows the Sun's declination."),
            wave("Q1", "larger lunar elliptic diurnal", "It is to O1 what N2 is to M2."),
            new Quantity(
                    "msl",
                    "Mean sea level",
                    "Mean sea level above WGS84",
                    "What is left when the tides are taken out. Gravity shapes it, from a hollow south of India to a"
                            + " rise north of New Guinea."),
            new Quantity(
                    "sst",
                    "Topography",
                    "Sea surface topography",
                    "How far the mean sea stands above the geoid. Currents run along the contours, fastest where"
                            + " they crowd."),
            new Quantity(
                    "geoid",
                    "Geoid",
                    "Marine geoid above WGS84",
                    "The level surface that a sea at rest would follow: mean sea level less the topography."));

    Quantity(String name, String label, String title, String caption) {
        this(name, name, label, title, caption);
    }

    private static Quantity wave(String name, String kind, String remark) {
        return new Quantity(
                name,
                name,
                name + ", the " + kind + " tide",
                String.format(
                        Locale.ROOT,
                        "A period of %.2f hours. %s High water comes at one time all along a co-phase line, and sweeps"
                                + " round the amphidromes, where the lines meet and this tide vanishes.",
                        360 / Constituent.named(name).speed(),
                        remark));
    }

    /** The same quantity of another model, with files of its own. */
    Quantity in(String model) {
        return new Quantity(model + "_" + name, name, label, title, caption);
    }

    String grid() {
        return "grids/" + id + ".tif";
    }

    String chart() {
        return "charts/" + id + ".png";
    }

    /** Reads the grid back, so that a chart shows what the file holds. */
    Raster read(Path folder) throws IOException {
        GeoTiffReader reader = new GeoTiffReader(
                folder.resolve(grid()).toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        try {
            Raster raster = Coverages.raster(reader.read(new GeneralParameterValue[0]));
            // The first band's name chooses the chart's theme, and GeoServer's encoder does not write it.
            List<Raster.Band> bands = new ArrayList<>(raster.bands());
            String first = Constituent.find(name).isPresent() ? "amplitude" : name;
            bands.set(0, new Raster.Band(first, "m", bands.get(0).values()));
            return new Raster(raster.lattice(), bands);
        } finally {
            reader.dispose();
        }
    }
}
