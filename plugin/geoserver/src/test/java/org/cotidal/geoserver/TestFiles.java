package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.scratch.ScratchServer;

/** Input files about {@link TestOcean} of amplitude 1, for a patch of the Atlantic from 36 to 26 W and 4 S to 6 N. */
final class TestFiles {
    static final String BOX = "-36,-4,-26,6";

    private static final Instant START = Instant.parse("2010-01-01T00:00:00Z");
    private static final double REPEAT = 9.9156 * Times.DAY;
    private static final List<Constituent> WAVES = Constituent.list("M2,S2,K1,O1");

    private TestFiles() {}

    /** Writes heights.csv, gauge.csv and normal.gfc into the server's data folder. */
    static void install(ScratchServer server) throws IOException {
        Files.writeString(server.dataFolder().resolve("heights.csv"), altimetry());
        Files.writeString(server.dataFolder().resolve("gauge.csv"), gauge());
        Files.writeString(server.dataFolder().resolve("normal.gfc"), """
                modelname WGS84
                earth_gravity_constant 3.986004418e14
                radius 6378137
                max_degree 8
                tide_system tide_free
                end_of_head
                """ + normalField());
    }

    /** A folder of so many links to one file that a fit of it lasts until it is stopped. Returns its name. */
    static String endless(ScratchServer server) throws IOException {
        Path folder = server.dataFolder().resolve("endless");
        if (!Files.exists(folder)) {
            String rows = altimetry();
            String more = rows.substring(rows.indexOf('\n') + 1);
            Path first = Files.writeString(Files.createDirectory(folder).resolve("0.csv"), rows + more.repeat(10));
            for (int i = 1; i < 1000; i++) {
                Files.createLink(folder.resolve(i + ".csv"), first);
            }
        }
        return folder.getFileName().toString();
    }

    /** 80 cycles of five northward passes, each with 40 points. */
    static String altimetry() {
        StringBuilder csv = new StringBuilder("time,lon,lat,pass,ssh\n");
        for (int cycle = 0; cycle < 80; cycle++) {
            for (int pass = 0; pass < 5; pass++) {
                for (int point = 0; point < 40; point++) {
                    double seconds =
                            Math.rint(Times.seconds(START) + cycle * REPEAT + pass * 1.3 * Times.DAY + 4 * point);
                    double lon = -35 + 2 * pass;
                    double lat = -3.875 + 0.25 * point;
                    csv.append(String.format(
                            Locale.ROOT,
                            "%s,%.3f,%.3f,%d,%.4f\n",
                            Times.instant(seconds),
                            lon,
                            lat,
                            pass + 1,
                            height(seconds, lon, lat)));
                }
            }
        }
        return csv.toString();
    }

    /** Sixty days of hourly heights at 31 W, 1 N. */
    static String gauge() {
        StringBuilder csv = new StringBuilder("time,lon,lat,height\n");
        for (int hour = 0; hour < 60 * 24; hour++) {
            double seconds = Times.seconds(START) + hour * Times.HOUR;
            csv.append(String.format(Locale.ROOT, "%s,-31,1,%.4f\n", Times.instant(seconds), height(seconds, -31, 1)));
        }
        return csv.toString();
    }

    static double height(double seconds, double lon, double lat) {
        double[] terms = new double[2 * WAVES.size()];
        new TidalBasis(WAVES).evaluate(seconds, terms, 0);
        double[] amplitudes = {1, 0.4, 0.3, 0.2};
        double height = 10 + lat / 10;
        for (int k = 0; k < amplitudes.length; k++) {
            double lag = Math.toRadians(lon + 30 * k);
            height += amplitudes[k] * (Math.cos(lag) * terms[2 * k] + Math.sin(lag) * terms[2 * k + 1]);
        }
        return height;
    }

    /** WGS84's own gravity field (NIMA TR8350.2, table 5.1), in which the ellipsoid is a level surface. */
    private static String normalField() {
        double[] zonals = {1, -4.84166774985e-4, 7.90303733511e-7, -1.68724961151e-9, 3.46052468394e-12};
        StringBuilder lines = new StringBuilder();
        for (int degree = 0; degree <= 8; degree++) {
            for (int order = 0; order <= degree; order++) {
                lines.append("gfc " + degree + " " + order + " "
                        + (order == 0 && degree % 2 == 0 ? zonals[degree / 2] : 0) + " 0\n");
            }
        }
        return lines.toString();
    }
}
