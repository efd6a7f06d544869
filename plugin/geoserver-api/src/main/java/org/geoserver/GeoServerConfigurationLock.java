package org.geoserver;

/** Signatures only. */
public class GeoServerConfigurationLock {
    /** Signatures only. */
    public enum LockType {
        WRITE
    }

    public native boolean tryLock(LockType type);

    public native void unlock();
}
