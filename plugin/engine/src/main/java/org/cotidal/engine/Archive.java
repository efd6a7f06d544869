package org.cotidal.engine;

/** How the engine hands its working state to be stored, and takes it back: items that are read in the order written. */
public final class Archive {
    private Archive() {}

    /** Takes items. It keeps none of the arrays. */
    public interface Writer {
        void count(long value);

        void text(String value);

        void doubles(double... values);

        void floats(float[] values);
    }

    /** Gives the items back. */
    public interface Reader {
        long count();

        String text();

        double[] doubles();

        float[] floats();
    }
}
