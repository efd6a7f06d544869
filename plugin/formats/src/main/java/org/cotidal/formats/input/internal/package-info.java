/** Reading that other packages of this module share. It is no part of the public interface. */
@NullMarked
package org.cotidal.formats.input.internal;

import org.jspecify.annotations.NullMarked;
