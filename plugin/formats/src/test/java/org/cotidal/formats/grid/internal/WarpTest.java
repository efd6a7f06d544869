package org.cotidal.formats.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

class WarpTest {
    private static final int SIDE = 30;

    @Property(tries = 100, seed = "5")
    void aWindingChannelOneCellWideStaysEdgeConnected(@ForAll @IntRange(max = 359) int degrees, @ForAll long seed)
            throws NoninvertibleTransformException {
        AffineTransform turn = AffineTransform.getTranslateInstance(10, 40);
        turn.scale(0.013, 0.01);
        turn.rotate(Math.toRadians(degrees));
        float[] cells = new float[SIDE * SIDE];
        SplittableRandom random = new SplittableRandom(seed);
        int x = 1;
        int y = 1;
        cells[y * SIDE + x] = 2;
        while (Math.max(x, y) < SIDE - 2) {
            int east = random.nextInt(2);
            x += east;
            y += 1 - east;
            cells[y * SIDE + x] = 1;
        }
        cells[y * SIDE + x] = 3;

        Field warped = Warp.of(ReferenceSystem.WGS84.rotated(turn), new Window(0, 0, SIDE, SIDE), 1, 1, Box.WORLD)
                .orElseThrow()
                .apply(new Field(new Lattice(0.5, 0.5, 1, 1, SIDE, SIDE), cells), 1, Progress.NONE);

        assertThat(joins(warped, 2, 3)).isTrue();
        // At 45 degrees the box has twice the area, and a cell half.
        assertThat(warped.lattice().size()).isLessThan((int) (4.2 * cells.length));
    }

    /** Whether cells above zero lead, by their edges, from one value to another. */
    private static boolean joins(Field field, float from, float to) {
        float[] values = field.values();
        int columns = field.lattice().columns();
        Deque<Integer> open = new ArrayDeque<>();
        for (int cell = 0; cell < values.length; cell++) {
            if (values[cell] == from) {
                open.add(cell);
            }
        }
        BitSet seen = new BitSet();
        while (!open.isEmpty()) {
            int cell = open.pop();
            if (values[cell] == to) {
                return true;
            }
            if (values[cell] > 0 && !seen.get(cell)) {
                seen.set(cell);
                open.addAll(List.of(cell - 1, cell + 1, cell - columns, cell + columns));
                open.removeIf(next -> next < 0 || next >= values.length);
            }
        }
        return false;
    }
}
