package org.cotidal.samples;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.CfWriter;

/**
 * A harbour that no world coastline holds: a basin 7 km wide, dug into the straight coast of the Landes, with an island.
 * Its tide grows and lags towards its head.
 */
final class Harbour {
    static final double LATITUDE = 44.2;
    static final double ISLAND = -1.2;

    /** Names that a page or a spreadsheet could take for more than text. */
    private static final List<String> GAUGES =
            List.of("Roads", "Bar", "Entrance", "<b>Mole</b>", "=Quay", "Écluse, north", "Ferry", "Head");

    private Harbour() {}

    static Path gauges(Path folder) throws IOException {
        StringBuilder csv = new StringBuilder(
                "name,lon,lat,M2_amplitude,M2_phase,S2_amplitude,S2_phase,K1_amplitude,K1_phase,O1_amplitude,O1_phase\n");
        for (int i = 0; i < GAUGES.size(); i++) {
            csv.append(String.format(
                    Locale.ROOT,
                    "\"%s\",%.3f,%.3f,%.3f,%d,%.3f,%d,0.07,70,0.06,320\n",
                    GAUGES.get(i),
                    -1.4 + 0.04 * i,
                    LATITUDE + (i % 2 == 0 ? 0.018 : -0.018),
                    1.3 + 0.01 * i,
                    95 + i,
                    0.45 + 0.004 * i,
                    127 + i));
        }
        return Files.writeString(folder.resolve("gauges.csv"), csv);
    }

    /** Official values at the gauge named Head. */
    static Path datums(Path folder) throws IOException {
        return Files.writeString(
                folder.resolve("official.csv"), "name,longitude,latitude,mllw,cd\nHead,-1.12,44.182,-1.5,-2.1\n");
    }

    static Path depths(Path folder) throws IOException {
        Field elevation = Field.of(new Lattice(-1.599, 44.001, 0.002, 0.002, 300, 200), (lon, lat) -> {
            boolean basin = lon < -1.1 && Math.abs(lat - LATITUDE) < 0.03;
            boolean island = Math.hypot(lon - ISLAND, lat - LATITUDE) < 0.009;
            return lon < -1.32 ? -30 : basin && !island ? -12 : 8;
        });
        Path file = folder.resolve("depths.nc");
        try (OutputStream out = Files.newOutputStream(file)) {
            Raster.Band band = new Raster.Band("elevation", "m", elevation.values());
            CfWriter.write(new Raster(elevation.lattice(), List.of(band)), Optional.empty(), out);
        }
        return file;
    }
}
