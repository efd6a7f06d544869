package org.cotidal.formats.netcdf;

import java.nio.ByteBuffer;

/** The atomic types of netCDF, in the order of their codes in a classic file, each with its default fill value. */
enum StoredType {
    BYTE(1, Double.NaN),
    CHAR(1, Double.NaN),
    SHORT(2, -32_767),
    INT(4, -2_147_483_647),
    FLOAT(4, 0x1.ep122),
    DOUBLE(8, 0x1.ep122),
    UNSIGNED_BYTE(1, Double.NaN),
    UNSIGNED_SHORT(2, 65_535),
    UNSIGNED_INT(4, 4_294_967_295.0),
    LONG(8, -0x1p63),
    UNSIGNED_LONG(8, 0x1p64);

    private final int bytes;
    private final double fill;

    StoredType(int bytes, double fill) {
        this.bytes = bytes;
        this.fill = fill;
    }

    int bytes() {
        return bytes;
    }

    boolean isFloating() {
        return this == FLOAT || this == DOUBLE;
    }

    /** What stands where nothing was written. Bytes have none, as the netCDF guide advises. */
    double fill() {
        return fill;
    }

    /** Reads {@code count} values, {@code stride} bytes apart, from the start of {@code from}. */
    void decode(ByteBuffer from, int stride, double[] into, int offset, int count) {
        for (int i = 0; i < count; i++) {
            into[offset + i] = value(from, i * stride);
        }
    }

    private double value(ByteBuffer from, int at) {
        return switch (this) {
            case BYTE -> from.get(at);
            case SHORT -> from.getShort(at);
            case INT -> from.getInt(at);
            case LONG -> (double) from.getLong(at);
            case FLOAT -> from.getFloat(at);
            case DOUBLE -> from.getDouble(at);
            case UNSIGNED_BYTE, CHAR -> Byte.toUnsignedInt(from.get(at));
            case UNSIGNED_SHORT -> Short.toUnsignedInt(from.getShort(at));
            case UNSIGNED_INT -> (double) Integer.toUnsignedLong(from.getInt(at));
            case UNSIGNED_LONG -> (double) from.getLong(at) + (from.getLong(at) < 0 ? 0x1p64 : 0);
        };
    }
}
