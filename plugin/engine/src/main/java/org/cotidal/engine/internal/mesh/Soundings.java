package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.sphere.Box;

/** All the blocks of a box, sounded. Their waters are numbered through, block after block. */
final class Soundings {
    /** The cells that the blocks at the coast may have between them, for each node. */
    private static final double CELLS_A_NODE = 1200;

    /** The same in all: at least what costs no time to speak of, and at most some 200 MB. */
    private static final double LEAST_CELLS = 2e6;

    private static final double MOST_CELLS = 32e6;

    /** The least and the most cells along a side of such a block, if the shore has that much detail. */
    private static final int LEAST_SIDE = 16;

    private static final int MOST_SIDE = 128;

    private final Squares squares;
    private final List<Block> blocks;
    private final long[] keys;
    private final int[] firstWater;

    Soundings(Box box, Bathymetry bathymetry, int nodes, ToDoubleFunction<Box> interest, Progress progress) {
        squares = Squares.over(box);
        List<Refinement.Square> all = Refinement.blocks(squares, bathymetry, interest, nodes, progress);
        long coastal = all.stream().filter(Refinement.Square::coastal).count();
        int side = Integer.highestOneBit((int) Math.max(
                LEAST_SIDE,
                Math.min(
                        MOST_SIDE,
                        Math.sqrt(Math.max(LEAST_CELLS, Math.min(MOST_CELLS, CELLS_A_NODE * nodes))
                                / (double) coastal))));
        blocks = Workers.map(
                all.size(), progress, "Sounding the sea", k -> Block.sound(all.get(k), squares, bathymetry, side));
        keys = blocks.stream()
                .mapToLong(block -> squares.key(block.x(), block.y()))
                .toArray();
        firstWater = new int[keys.length + 1];
        for (int k = 0; k < keys.length; k++) {
            firstWater[k + 1] = firstWater[k] + blocks.get(k).waters();
        }
    }

    Squares squares() {
        return squares;
    }

    List<Block> blocks() {
        return blocks;
    }

    int waters() {
        return firstWater[keys.length];
    }

    /** The number of the block that holds a place; -1 outside the box. */
    int blockAt(int x, int y) {
        int found = Arrays.binarySearch(keys, squares.key(x, y));
        return found >= 0 ? found : -found - 2;
    }

    /** The water in a cell of a block; -1 on land. */
    int water(int block, int cell) {
        int label = blocks.get(block).labels()[cell];
        return label < 0 ? -1 : firstWater[block] + label;
    }

    /** The water at a place; -1 on land and outside the box. */
    int waterAt(int x, int y) {
        int block = blockAt(x, y);
        return block < 0 ? -1 : water(block, blocks.get(block).cell(x, y));
    }

    /** Metres; NaN on land and outside the box. */
    double depthAt(int x, int y) {
        int block = blockAt(x, y);
        return block < 0
                ? Double.NaN
                : blocks.get(block).depths()[blocks.get(block).cell(x, y)];
    }

    /** Which water lies where. */
    WaterMap map() {
        WaterMap.Builder map = new WaterMap.Builder(squares);
        int[] cells = new int[0];
        for (int b = 0; b < keys.length; b++) {
            Block block = blocks.get(b);
            int side = block.side();
            if (cells.length != side * side) {
                cells = new int[side * side];
                for (int cell = 0; cell < cells.length; cell++) {
                    cells[(int) (Squares.spread(cell % side) | Squares.spread(cell / side) << 1)] = cell;
                }
            }
            for (int k = 0; k < cells.length; k++) {
                map.add(keys[b] + (long) k * block.pitch() * block.pitch(), water(b, cells[k]));
            }
        }
        return map.build();
    }
}
