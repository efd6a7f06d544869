package org.cotidal.engine.internal.cells;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.jspecify.annotations.Nullable;

/**
 * Adds a source's heights to the cells, and keeps the bad ones out.
 *
 * <p>The first reading adds every height. Each further one tests the heights against their cell's fit, and corrects
 * the sums of just those overflights whose verdict changed. As blunders leave, the limits tighten and uncover smaller
 * ones. The outcome does not depend on the order of the files.
 */
final class Accumulation {
    /** Each reads the whole source again. The limit ends a verdict that swings to and fro. */
    private static final int MOST_SCREENINGS = 8;

    /** Screening ends when it changes the verdict on less than this share of the heights, too few to move a map. */
    private static final double SETTLED = 2e-5;

    private final CellTable table;
    private final Optional<LevelBins> bins;
    private final HeightSource source;
    private final Box box;
    private final @Nullable Field reference;
    private final LongAdder heights = new LongAdder();
    private final LongAdder rejected = new LongAdder();

    Accumulation(CellTable table, Optional<LevelBins> bins, HeightSource source, Box box, @Nullable Field reference) {
        this.table = table;
        this.bins = bins;
        this.source = source;
        this.box = box;
        this.reference = reference;
    }

    void run(boolean robust, Progress progress) {
        BitSet none = new BitSet(0);
        read(progress.part(0, robust ? 0.55 : 1), "Adding heights", (mission, overflight) -> {
            add(overflight, none, mission, 1);
            heights.add(overflight.size());
        });
        CellMap<Screen> screens = new CellMap<>(table.lattice());
        double done = 0.55;
        for (int round = 0; robust && round < MOST_SCREENINGS; round++) {
            Progress step = progress.part(done, (done + 1) / 2);
            done = (done + 1) / 2;
            CellMap<Screen> next = screens(screens, step.part(0, 0.2));
            if ((double) rescreen(screens, next, step.part(0.2, 1)) <= SETTLED * heights.doubleValue()) {
                break;
            }
            screens = next;
        }
    }

    /** The heights inside the box, rejected or not. */
    long heights() {
        return heights.sum();
    }

    long rejected() {
        return rejected.sum();
    }

    /** New screens; a cell that has become too weak to give one keeps the one it had. */
    private CellMap<Screen> screens(CellMap<Screen> before, Progress progress) {
        List<Harmonic> free = CellFit.free(table.waves().size());
        double typical = table.typicalVariance(
                index -> new CellFit(table.cell(index), table.step(), free, CellFit.USUAL_VARIANCE));
        CellMap<Screen> screens = new CellMap<>(table.lattice());
        table.collect(
                        progress,
                        "Looking for bad heights",
                        index -> Screen.of(new CellFit(table.cell(index), table.step(), free, typical))
                                .map(screen -> Map.entry(index, screen))
                                .stream())
                .forEach(entry -> screens.putIfAbsent(entry.getKey(), entry.getValue()));
        before.indices().forEach(index -> screens.putIfAbsent(index, Objects.requireNonNull(before.get(index))));
        return screens;
    }

    /** Moves the sums from one set of screens to the next, and returns how many verdicts changed. */
    private long rescreen(CellMap<Screen> before, CellMap<Screen> after, Progress progress) {
        LongAdder changed = new LongAdder();
        read(progress, "Looking for bad heights", (mission, overflight) -> {
            BitSet was = overflight.rejectedBy(before.get(overflight.cell()));
            BitSet is = overflight.rejectedBy(after.get(overflight.cell()));
            if (!was.equals(is)) {
                add(overflight, is, mission, 1);
                add(overflight, was, mission, -1);
                rejected.add(is.cardinality() - was.cardinality());
                is.xor(was);
                changed.add(is.cardinality());
            }
        });
        return changed.sum();
    }

    private void add(Overflight overflight, BitSet dropped, String mission, int sign) {
        if (overflight.average(dropped)) {
            table.cell(overflight.cell()).add(overflight, mission, sign);
            bins.ifPresent(fine -> fine.add(overflight, dropped, mission, sign));
        }
    }

    private void read(Progress progress, String task, BiConsumer<String, Overflight> action) {
        List<Crossings> rests = Workers.forEach(
                source.parts(),
                progress,
                task,
                () -> new Crossings(table, box, reference, action),
                (crossings, part) -> source.read(part, batch -> {
                    progress.checkCancelled();
                    crossings.add(batch);
                }));
        Workers.forEach(rests.size(), progress.silent(), task, i -> rests.get(i).flush());
    }
}
