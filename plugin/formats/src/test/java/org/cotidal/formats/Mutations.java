package org.cotidal.formats;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/** Seeded damage, for fuzzing parsers. */
public final class Mutations {
    private static final String[] INSERTS = {
        "-", "9", "99999999999", "e308", "NaN", " ", "\n", "\0", "x", ".", "-1", "2147483647", "\n\n0 0\n"
    };

    private Mutations() {}

    /** A copy that is cut short, or has a few bytes overwritten, deleted, repeated or inserted. */
    public static byte[] of(byte[] whole, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int at = random.nextInt(whole.length);
        int end = Math.min(whole.length, at + 1 + random.nextInt(random.nextBoolean() ? 4 : 80));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(whole, 0, at);
        switch (random.nextInt(5)) {
            case 0 -> end = whole.length;
            case 1 -> random.ints(end - at, 0, 256).forEach(out::write);
            case 2 -> {
                out.write(whole, at, end - at);
                end = at;
            }
            case 3 -> {
                out.writeBytes(INSERTS[random.nextInt(INSERTS.length)].getBytes(StandardCharsets.US_ASCII));
                end = at;
            }
            default -> end = Math.min(end, at + 8);
        }
        out.write(whole, end, whole.length - end);
        return out.toByteArray();
    }
}
