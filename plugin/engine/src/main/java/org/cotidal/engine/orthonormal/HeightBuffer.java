package org.cotidal.engine.orthonormal;

/** Weighted heights in columns that are used again and again. */
final class HeightBuffer {
    final double[] time;
    final double[] lon;
    final double[] lat;
    final double[] height;
    /** The square root of each weight. */
    final double[] root;

    int size;

    HeightBuffer(int capacity) {
        time = new double[capacity];
        lon = new double[capacity];
        lat = new double[capacity];
        height = new double[capacity];
        root = new double[capacity];
    }

    boolean isFull() {
        return size == time.length;
    }

    void add(double seconds, double longitude, double latitude, double metres, double rootWeight) {
        time[size] = seconds;
        lon[size] = longitude;
        lat[size] = latitude;
        height[size] = metres;
        root[size++] = rootWeight;
    }
}
