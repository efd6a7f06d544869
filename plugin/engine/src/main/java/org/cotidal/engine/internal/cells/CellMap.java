package org.cotidal.engine.internal.cells;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/** A thread-safe map from the indices of a lattice, in pages, which costs no hashing and little memory when sparse. */
final class CellMap<T> {
    /** Cells in a page, which is made when the first of them is: 4 kB, for a stretch of one row. */
    private static final int PAGE = 1024;

    private final AtomicReferenceArray<@Nullable AtomicReferenceArray<@Nullable T>> pages;

    CellMap(Lattice lattice) {
        pages = new AtomicReferenceArray<>(lattice.size() / PAGE + 1);
    }

    @Nullable
    T get(int index) {
        AtomicReferenceArray<@Nullable T> page = pages.get(index / PAGE);
        return page == null ? null : page.get(index % PAGE);
    }

    /** The value of an index, which is the one given unless it had one. */
    synchronized T putIfAbsent(int index, T value) {
        AtomicReferenceArray<@Nullable T> page = pages.get(index / PAGE);
        if (page == null) {
            page = new AtomicReferenceArray<>(PAGE);
            pages.set(index / PAGE, page);
        }
        return Objects.requireNonNullElse(page.compareAndExchange(index % PAGE, null, value), value);
    }

    /** The indices that have a value, rising. */
    IntStream indices() {
        return IntStream.range(0, pages.length())
                .filter(page -> pages.get(page) != null)
                .flatMap(page -> IntStream.range(page * PAGE, (page + 1) * PAGE))
                .filter(index -> get(index) != null);
    }
}
