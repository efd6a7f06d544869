package org.cotidal.formats.store;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.cotidal.engine.Limit;

/** Keeps what was last read of any model, up to a number of bytes. Reading is done outside its lock. */
final class TileCache {
    /** The one that all requests share. */
    static final TileCache SHARED = new TileCache(Limit.CACHE_BYTES::value);

    /** Bytes of the objects round each value: its key, its entry in the map, and the headers of its arrays. */
    static final int OVERHEAD = 200;

    /** Names a piece of one version of one grid. */
    record Key(String grid, int piece) {}

    private record Entry(Object value, int bytes) {}

    private final Map<Key, Entry> entries = new LinkedHashMap<>(1024, 0.75f, true);
    private final LongSupplier capacity;
    private long allowed;
    private long bytes;

    /** The capacity is asked for again whenever it is reached. */
    TileCache(LongSupplier capacity) {
        this.capacity = capacity;
    }

    <T> T get(Key key, Class<T> type, Supplier<T> reader, ToIntFunction<T> size) {
        synchronized (this) {
            Entry held = entries.get(key);
            if (held != null) {
                return type.cast(held.value);
            }
        }
        T value = reader.get();
        put(key, new Entry(value, size.applyAsInt(value) + OVERHEAD));
        return value;
    }

    synchronized long bytes() {
        return bytes;
    }

    private synchronized void put(Key key, Entry entry) {
        if (entries.putIfAbsent(key, entry) == null) {
            bytes += entry.bytes;
        }
        if (bytes > allowed) {
            allowed = capacity.getAsLong();
            // A little more goes than need be, so that this is not done for every tile.
            for (Iterator<Entry> eldest = entries.values().iterator(); bytes > allowed - allowed / 64; ) {
                bytes -= eldest.next().bytes;
                eldest.remove();
            }
        }
    }
}
