package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.loading.Displacement;
import org.cotidal.engine.internal.loading.Displacements;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.Json;
import org.cotidal.formats.internal.BlqWriter;
import org.jspecify.annotations.Nullable;

/** The result of {@code ComputeLoading}. Its JSON has amplitudes to a micrometre and phases to 0.01 degree. */
public final class Loading {
    private final String model;
    private final @Nullable String globalModel;
    private final Displacements load;
    private final List<String> warnings;

    Loading(String model, @Nullable String globalModel, Displacements load, List<String> warnings) {
        this.model = model;
        this.globalModel = globalModel;
        this.load = load;
        this.warnings = List.copyOf(warnings);
    }

    void writeBlq(OutputStream out) throws IOException {
        BlqWriter.write(globalModel == null ? model : model + " within " + globalModel, load, warnings, out);
    }

    void writeJson(OutputStream out) throws IOException {
        try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("model", model);
            json.writeStringField("globalModel", globalModel);
            json.writeStringField("frame", load.origin().name());
            json.writeArrayFieldStart("points");
            for (Displacements.Point point : load.points()) {
                write(point, json);
            }
            json.writeEndArray();
            json.writeObjectField("warnings", warnings);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void write(Displacements.Point point, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", point.name());
        json.writeNumberField("lon", point.lon());
        json.writeNumberField("lat", point.lat());
        json.writeArrayFieldStart("constituents");
        for (Map.Entry<Constituent, Displacement> wave : point.waves().entrySet()) {
            json.writeStartObject();
            json.writeStringField("name", wave.getKey().name());
            json.writeStringField(
                    "source", String.valueOf(load.waves().get(wave.getKey())).toLowerCase(Locale.ROOT));
            write("up", wave.getValue().up(), json);
            write("west", wave.getValue().west(), json);
            write("south", wave.getValue().south(), json);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void write(String component, Harmonic harmonic, JsonGenerator json) throws IOException {
        json.writeFieldName(component + "Amplitude");
        json.writeNumber(String.format(Locale.ROOT, "%.6f", harmonic.amplitude()));
        json.writeNumberField(component + "Phase", Angles.wrap360(Math.rint(100 * harmonic.phase()) / 100));
    }
}
