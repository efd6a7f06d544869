package org.cotidal.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.Archive;
import org.cotidal.engine.sphere.Box;

/** Writes and reads the parts of a mesh that a model keeps. Stored models depend on this order, so it must not change. */
public final class MeshArchive {
    private static final int GATE = 8;

    private MeshArchive() {}

    public static void write(Waters waters, Archive.Writer out) {
        WaterMap map = waters.map();
        Box box = waters.box();
        out.doubles(
                box.west(),
                box.south(),
                box.east(),
                box.north(),
                map.squares().columns(),
                map.squares().rows());
        double[] steps = new double[map.starts().length];
        Arrays.setAll(steps, run -> run == 0 ? 0 : (double) (map.starts()[run] - map.starts()[run - 1]));
        out.doubles(steps);
        out.floats(floats(map.waters()));
        out.floats(waters.places());
        float[] gates = new float[GATE * waters.gates().size()];
        for (int k = 0; k < waters.gates().size(); k++) {
            Gate gate = waters.gates().get(k);
            float[] own = {
                gate.from(), gate.to(), gate.x1(), gate.y1(), gate.x2(), gate.y2(), gate.share(), gate.sharpness()
            };
            System.arraycopy(own, 0, gates, GATE * k, GATE);
        }
        out.floats(gates);
        out.floats(floats(waters.triangles()));
    }

    public static Waters readWaters(Archive.Reader in) {
        double[] frame = in.doubles();
        Squares squares = new Squares(new Box(frame[0], frame[1], frame[2], frame[3]), (int) frame[4], (int) frame[5]);
        long[] starts =
                Arrays.stream(in.doubles()).mapToLong(step -> (long) step).toArray();
        for (int run = 1; run < starts.length; run++) {
            starts[run] += starts[run - 1];
        }
        WaterMap map = new WaterMap(squares, starts, ints(in.floats()));
        float[] places = in.floats();
        float[] all = in.floats();
        List<Gate> gates = new ArrayList<>();
        for (int at = 0; at < all.length; at += GATE) {
            gates.add(new Gate(
                    (int) all[at],
                    (int) all[at + 1],
                    all[at + 2],
                    all[at + 3],
                    all[at + 4],
                    all[at + 5],
                    all[at + 6],
                    all[at + 7]));
        }
        return new Waters(map, places, gates, ints(in.floats()));
    }

    public static void write(Transports.Sections sections, Archive.Writer out) {
        out.floats(floats(sections.nodes()));
        out.floats(sections.shapes());
    }

    public static Transports.Sections readSections(Archive.Reader in) {
        return new Transports.Sections(ints(in.floats()), in.floats());
    }

    /** Exact up to 16 million, which is far more nodes than a mesh may have. */
    private static float[] floats(int[] numbers) {
        float[] floats = new float[numbers.length];
        for (int k = 0; k < floats.length; k++) {
            floats[k] = numbers[k];
        }
        return floats;
    }

    private static int[] ints(float[] floats) {
        int[] numbers = new int[floats.length];
        Arrays.setAll(numbers, k -> (int) floats[k]);
        return numbers;
    }
}
