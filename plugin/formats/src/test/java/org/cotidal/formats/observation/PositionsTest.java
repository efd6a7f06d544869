package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.observation.Station;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns give a place. Every table here has one, at 5.5 W and 48.3 S. */
class PositionsTest {
    @TempDir
    Path folder;

    private List<Station> places(String table) throws IOException {
        Path file = Files.writeString(folder.resolve("places.csv"), table.replace('/', '\n') + "\n");
        try (Observations observations = Read.open(file)) {
            return observations.places();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,LAT,latitude,longitude/A,-2.1,-48.3,-5.5",
                "name,lat,latitude,longitude/A,-2.1,-48.3,-5.5",
                "name,LAT,lat,lon/A,-2.1,-48.3,-5.5",
                "name,LAT,lat_dd,lon_dd/A,-2.1,-48.3,-5.5",
                "name,LAT (m),LAT,LON/A,-2.1,-48.3,-5.5",
                "NAME,LAT,LON/A,-48.3,-5.5",
                "name,lat,NS,lon,EW/A,48.3,S,5.5,W",
                "name,lat,side,lon,other/A,48°18',south,5°30',west",
                "name,lon,lat,lon_hemisphere,lat_hemisphere/A,-5.5,48.3,W,S",
                "X,Y,name/-5.5,-48.3,A",
                "X,Y,name,lat/-5.5,-48.3,A,-2.1",
                "X,Y,name,lon,lat/1,2,A,-5.5,-48.3",
                "WKT,name/\"LINESTRING (-6 -48,-5.5 -48.3,-5 -48)\",A",
                "{\"type\": \"Feature\", \"properties\": {\"name\": \"A\", \"LAT\": -2.1, \"Longitude (deg)\": 1, \"latitude\": 2},"
                        + " \"geometry\": {\"type\": \"Point\", \"coordinates\": [-5.5, -48.3]}}"
            })
    void thePlaceIsFound(String table) throws IOException {
        Station place = places(table).get(0);

        assertThat(place.name()).isEqualTo("A");
        assertThat(new double[] {place.lon(), place.lat()}).containsExactly(new double[] {-5.5, -48.3}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,lat,NS,lon/A,48.3,S,5.5/B,48.3,Q,5.5 | line 3: 'NS' is 'Q', which is not N or S
            X,Y,name/314601.7,5352665.7,A             | Give their CRS as crs
            name,easting,northing/A,314601.7,5352665  | Give their CRS as crs
            WKT,name/POINT (1 2),A/POINT (1,B         | line 3
            WKT,name/POINT (314601 5352665),A         | line 2: the position 314601.0, 5352665.0 is not a longitude
            """)
    void aPlaceInDoubtIsRefused(String table, String message) {
        assertThatThrownBy(() -> places(table))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("places.csv", message);
    }
}
