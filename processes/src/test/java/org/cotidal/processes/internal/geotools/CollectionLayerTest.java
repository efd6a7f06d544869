package org.cotidal.processes.internal.geotools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class CollectionLayerTest {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private static Observations layer(
            CoordinateReferenceSystem system, Geometry geometry, Map<String, Object> attributes) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("points");
        builder.setCRS(system);
        builder.add("the_geom", Geometry.class);
        attributes.forEach((name, value) -> builder.add(name, value.getClass()));
        SimpleFeatureType type = builder.buildFeatureType();
        SimpleFeatureBuilder feature = new SimpleFeatureBuilder(type);
        feature.set("the_geom", geometry);
        attributes.forEach(feature::set);
        GisTables gis = new GisTables(ReadOptions.NONE, ReferenceSystems::parse, Progress.NONE);
        Layer layer = new CollectionLayer(new ListFeatureCollection(type, List.of(feature.buildFeature("points.1"))));
        return Observations.open(gis.of("features", layer), ReadOptions.NONE, gis, Progress.NONE);
    }

    /** 10 E, 60 N. On the sphere of web maps that is R times 10 degrees east, and R ln tan 75 degrees north. */
    @ParameterizedTest
    @CsvSource({"EPSG:4326, true, 10, 60", "EPSG:4326, false, 60, 10", "EPSG:3857, true, 1113194.908, 8399737.890"})
    void aLayerInAnySystemAndAxisOrderGivesTheSamePlace(String code, boolean eastFirst, double x, double y)
            throws FactoryException {
        Map<String, Object> attributes = Map.of("name", "Oslo", "M2_amplitude", 0.14f, "M2_phase", 120, "lat", 0);
        try (Observations observations =
                layer(CRS.decode(code, eastFirst), GEOMETRIES.createPoint(new Coordinate(x, y)), attributes)) {
            Station station = observations.stations().get(0);
            assertThat(new double[] {station.lon(), station.lat()})
                    .containsExactly(new double[] {10, 60}, within(1e-7));
            assertThat(station.constants().get(Constituent.named("M2")).distanceTo(Harmonic.polar(0.14, 120, 0)))
                    .isLessThan(1e-12);
        }
    }

    @Test
    void aLayerOfHeightsKeepsItsInstantsAndUnits() {
        Map<String, Object> attributes =
                Map.of("observed_at", Date.from(Instant.parse("2000-01-01T01:00:00.5Z")), "level_cm", 125);
        List<HeightBatch> batches = new ArrayList<>();
        try (Observations observations = layer(null, GEOMETRIES.createPoint(new Coordinate(350, 60)), attributes)) {
            observations.heights().read(0, batches::add);
        }
        assertThat(batches.get(0).time()).containsExactly(3600.5);
        assertThat(batches.get(0).height()).containsExactly(1.25);
        assertThat(batches.get(0).lon()).containsExactly(-10);
    }

    @Test
    void aLineStandsForAPointOnIt() {
        Geometry line = GEOMETRIES.createLineString(
                new Coordinate[] {new Coordinate(0, 0), new Coordinate(1, 1), new Coordinate(3, 0)});
        try (Observations observations = layer(DefaultGeographicCRS.WGS84, line, Map.of("name", "x"))) {
            assertThat(observations.places())
                    .extracting(Station::lon, Station::lat)
                    .containsExactly(tuple(1.0, 1.0));
            assertThat(observations.warningsOfPlaces())
                    .singleElement()
                    .asString()
                    .contains("features", "one point on it");
        }
    }
}
