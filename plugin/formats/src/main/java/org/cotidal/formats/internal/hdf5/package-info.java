/** Unidata's HDF5 reader, loaded so that a damaged file cannot keep it running. */
@NullMarked
package org.cotidal.formats.internal.hdf5;

import org.jspecify.annotations.NullMarked;
