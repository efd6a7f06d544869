package org.cotidal.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Measures the waters of one block, and the way from each one's centre to each water that it touches.
 *
 * <p>That way is found by spreading a front from the gate, cell by cell, until half the water lies behind it. Taking the
 * height as the same all along each front makes a row of stretches (the bound of C. Nash-Williams, Proc. Camb. Phil. Soc.
 * 55, 181-194, 1959). That is exact for a uniform channel at any angle, and feels every bend and narrows.
 */
final class BlockSurvey {
    /** Metres. Shallower soundings count as this, so that no way is closed altogether. */
    static final double LEAST_DEPTH = 0.3;

    private static final int[] EAST = {1, 0, -1, 0};
    private static final int[] NORTH = {0, 1, 0, -1};

    private final Soundings soundings;
    private final int number;
    private final Block block;

    /** Metres across a cell, to the east and to the north. */
    private final double[] across;

    private final Map<Long, Contact> gates = new TreeMap<>();
    private final Sums[] sums;

    /** Half a link, from a water's centre to its gate with another. */
    record Half(int from, int to, double[] gate, Passage toCentre, Passage through) {}

    /** What a block holds. */
    record Result(List<Water> waters, List<Half> halves) {}

    private static final class Sums {
        private int cells;
        private double x;
        private double y;
        private double depth;

        /** By way: the steps of the box's edge that are touched, and their moment along it. */
        private final double[] open = new double[4];

        private final double[] moment = new double[4];
    }

    private static final class Contact {
        private final List<Integer> cells = new ArrayList<>();
        private final double[] ends = new double[4];
        private double filled;
        private double ease;
        private double section;

        /** Takes in a place, keeping as ends the two that lie furthest apart. */
        void reach(double x, double y) {
            double first = Math.abs(x - ends[0]) + Math.abs(y - ends[1]);
            double second = Math.abs(x - ends[2]) + Math.abs(y - ends[3]);
            if (Math.max(first, second) > Math.abs(ends[0] - ends[2]) + Math.abs(ends[1] - ends[3])) {
                ends[first > second ? 2 : 0] = x;
                ends[first > second ? 3 : 1] = y;
            }
        }
    }

    private BlockSurvey(Soundings soundings, int number) {
        this.soundings = soundings;
        this.number = number;
        block = soundings.blocks().get(number);
        Squares squares = soundings.squares();
        across = new double[] {
            block.pitch() * squares.eastStep(block.y() + block.size() / 2.0), block.pitch() * squares.northStep()
        };
        sums = new Sums[block.waters()];
        Arrays.setAll(sums, unused -> new Sums());
    }

    static Result of(Soundings soundings, int block) {
        BlockSurvey survey = new BlockSurvey(soundings, block);
        for (int cell = 0; cell < survey.block.labels().length; cell++) {
            if (survey.block.labels()[cell] >= 0) {
                survey.visit(cell);
            }
        }
        List<Half> halves = new ArrayList<>();
        survey.gates.forEach((key, gate) -> halves.add(survey.half((int) (key >> Integer.SIZE), key.intValue(), gate)));
        return new Result(Arrays.stream(survey.sums).map(survey::water).toList(), halves);
    }

    private void visit(int cell) {
        int pitch = block.pitch();
        int x = block.x() + cell % block.side() * pitch;
        int y = block.y() + cell / block.side() * pitch;
        short label = block.labels()[cell];
        Sums own = sums[label];
        own.cells++;
        own.x += x + pitch / 2.0;
        own.y += y + pitch / 2.0;
        own.depth += block.depths()[cell];
        for (int way = 0; way < 4; way++) {
            int next = Block.beside(cell, way, block.side());
            if (next < 0 || (block.labels()[next] >= 0 && block.labels()[next] != label)) {
                cross(cell, way, way == 0 ? x + pitch : x, way == 1 ? y + pitch : y);
            }
        }
    }

    /** Looks across the side of a cell that starts at a place, in steps as short as the cells beyond it. */
    private void cross(int cell, int way, int startX, int startY) {
        Sums own = sums[block.labels()[cell]];
        int step;
        for (int along = 0; along < block.pitch(); along += step) {
            int x = startX + way % 2 * along;
            int y = startY + (1 - way % 2) * along;
            int beyondX = x + Math.min(0, EAST[way]);
            int beyondY = y + Math.min(0, NORTH[way]);
            int beyond = soundings.blockAt(beyondX, beyondY);
            if (beyond < 0) {
                own.open[way] += block.pitch();
                own.moment[way] += block.pitch() * ((way % 2 == 0 ? y : x) + block.pitch() / 2.0);
                return;
            }
            Block other = soundings.blocks().get(beyond);
            step = Math.min(block.pitch(), other.pitch());
            int water = soundings.water(beyond, other.cell(beyondX, beyondY));
            if (water >= 0) {
                Contact gate = gates.computeIfAbsent(
                        (long) soundings.water(number, cell) << Integer.SIZE | water, unused -> new Contact());
                if (gate.cells.isEmpty()) {
                    Arrays.setAll(gate.ends, k -> k % 2 == 0 ? x : y);
                }
                gate.reach(x, y);
                gate.reach(x + (double) (way % 2 * step), y + (double) ((1 - way % 2) * step));
                double ease = ease(way) * step / block.pitch();
                gate.cells.add(cell);
                gate.filled += (double) step / block.pitch();
                gate.ease += ease;
                gate.section += ease * depth(cell);
            }
        }
    }

    /** A cell's width over its length, for water that goes this way. */
    private double ease(int way) {
        return across[1 - way % 2] / across[way % 2];
    }

    private double depth(int cell) {
        return Math.max(LEAST_DEPTH, block.depths()[cell]);
    }

    private Half half(int from, int to, Contact gate) {
        short label = block.labels()[gate.cells.get(0)];
        Sums own = sums[label];
        // An open water's height stands on the box's edge, so the way inward crosses all of it.
        boolean open = Arrays.stream(own.open).sum() > 0;
        int[] queue = new int[own.cells];
        short[] fronts = new short[block.labels().length];
        int end = 0;
        for (int cell : gate.cells) {
            if (fronts[cell] == 0) {
                fronts[cell] = 1;
                queue[end++] = cell;
            }
        }
        Passage toCentre = stretch(gate.ease, gate.section, gate.filled, 0.5);
        Passage through = toCentre;
        Passage last = toCentre;
        for (int start = 0; start < end && (open || 2 * start < own.cells); ) {
            int behind = end;
            double ease = 0;
            double section = 0;
            for (; start < behind; start++) {
                int cell = queue[start];
                for (int way = 0; way < 4; way++) {
                    int next = Block.beside(cell, way, block.side());
                    if (next >= 0
                            && block.labels()[next] == label
                            && (fronts[next] == 0 || fronts[next] > fronts[cell])) {
                        if (fronts[next] == 0) {
                            fronts[next] = (short) (fronts[cell] + 1);
                            queue[end++] = next;
                        }
                        ease += ease(way);
                        section += ease(way) * (depth(cell) + depth(next)) / 2;
                    }
                }
            }
            if (end > behind) {
                double share = Math.max(0, Math.min(1, (own.cells / 2.0 - behind) / (end - behind) + 0.5));
                toCentre = toCentre.then(stretch(ease, section, end - behind, share));
                last = stretch(ease, section, end - behind, 0.5);
                through = through.then(last).then(last);
            }
        }
        return new Half(from, to, gate.ends, toCentre, open ? through.then(last) : toCentre);
    }

    /** A share of the stretch between two fronts, from its width over its length, that times its depth, and its cells. */
    private Passage stretch(double ease, double section, double cells, double share) {
        double width = Math.sqrt(cells * across[0] * across[1] * ease);
        return Passage.of(width, section / ease, share * width / ease);
    }

    private Water water(Sums own) {
        double x = own.x / own.cells;
        double y = own.y / own.cells;
        double[] open = own.open;
        if (open[1] + open[3] > 0) {
            y = open[1] > 0 ? block.y() + block.size() : block.y();
            x = (own.moment[1] + own.moment[3]) / (open[1] + open[3]);
        }
        if (open[0] + open[2] > 0) {
            x = open[0] > 0 ? block.x() + block.size() : block.x();
            y = open[1] + open[3] > 0 ? y : (own.moment[0] + own.moment[2]) / (open[0] + open[2]);
        }
        double pitch = Math.sqrt(across[0] * across[1]);
        return new Water(
                x,
                y,
                own.cells * across[0] * across[1],
                own.depth / own.cells,
                pitch,
                pitch * block.side(),
                ((open[0] + open[2]) * across[1] + (open[1] + open[3]) * across[0]) / block.pitch(),
                false);
    }
}
