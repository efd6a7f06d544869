package org.cotidal.engine.internal.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/**
 * A source less the heights that a ledger holds, which it counts as dropped. The first reading of a part enters its
 * heights in the ledger, and later readings skip the same rows. Of two parts that share a height, the one that is read
 * first keeps it.
 */
public final class NewHeights implements HeightSource {
    private final HeightSource source;
    private final Ledger ledger;
    private final Box box;
    private final List<Part> parts;
    private final AtomicBoolean anyNew = new AtomicBoolean();

    /** What the first reading of a part decided. */
    private static final class Part {
        /** The rows to skip, batch by batch. */
        private final List<BitSet> skipped = new ArrayList<>();

        private @Nullable ReadSummary summary;
    }

    /** Heights outside the box are handed on but not entered, as the fit will not hold them. */
    public NewHeights(HeightSource source, Ledger ledger, Box box) {
        this.source = source;
        this.ledger = ledger;
        this.box = box;
        parts = IntStream.range(0, source.parts()).mapToObj(part -> new Part()).toList();
    }

    @Override
    public Conventions conventions() {
        return source.conventions();
    }

    @Override
    public String name(int part) {
        return source.name(part);
    }

    @Override
    public int parts() {
        return parts.size();
    }

    @Override
    public ReadSummary read(int number, Consumer<HeightBatch> sink) {
        Part part = parts.get(number);
        synchronized (part) {
            if (part.summary != null && part.summary.heights() == 0) {
                return part.summary;
            }
            boolean first = part.summary == null;
            AtomicInteger batches = new AtomicInteger();
            ReadSummary found = source.read(number, batch -> {
                int index = batches.getAndIncrement();
                if (index == part.skipped.size()) {
                    if (!first) {
                        throw new InputException("The observations changed while they were being read. Try again.");
                    }
                    part.skipped.add(enter(batch));
                }
                BitSet skipped = part.skipped.get(index);
                if (skipped.cardinality() < batch.size()) {
                    sink.accept(skipped.isEmpty() ? batch : without(batch, skipped));
                }
            });
            long held = part.skipped.stream().mapToLong(BitSet::cardinality).sum();
            part.summary = held == 0
                    ? found
                    : found.plus(new ReadSummary(-held, Map.of(DropCause.HELD.label(), held), List.of(), List.of()));
            return part.summary;
        }
    }

    /** What reading found, if no height in the box is new. Reads no further than the first that is. */
    public Optional<ReadSummary> ifNoneIsNew(Progress progress) {
        List<ReadSummary> summaries = Workers.map(
                parts(),
                progress,
                "Looking for new heights",
                part -> anyNew.get() ? ReadSummary.EMPTY : read(part, batch -> progress.checkCancelled()));
        return anyNew.get()
                ? Optional.empty()
                : Optional.of(summaries.stream().reduce(ReadSummary.EMPTY, ReadSummary::plus));
    }

    private BitSet enter(HeightBatch batch) {
        BitSet held = ledger.enter(batch, box);
        for (int row = held.nextClearBit(0); !anyNew.get() && row < batch.size(); row = held.nextClearBit(row + 1)) {
            if (box.contains(batch.lon()[row], batch.lat()[row])) {
                anyNew.set(true);
            }
        }
        return held;
    }

    private static HeightBatch without(HeightBatch batch, BitSet skipped) {
        int[] rows = IntStream.range(0, batch.size())
                .filter(row -> !skipped.get(row))
                .toArray();
        double[] sigma = batch.sigma();
        int[] pass = batch.pass();
        return new HeightBatch(
                batch.group(),
                RunCutter.pick(batch.time(), rows),
                RunCutter.pick(batch.lon(), rows),
                RunCutter.pick(batch.lat(), rows),
                RunCutter.pick(batch.height(), rows),
                sigma == null ? null : RunCutter.pick(sigma, rows),
                pass == null ? null : Arrays.stream(rows).map(row -> pass[row]).toArray());
    }
}
