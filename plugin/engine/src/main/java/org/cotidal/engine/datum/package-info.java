/**
 * What a height means: its reference surface, its ellipsoid, its permanent-tide system and the kind of tide in it.
 * Each has an unknown value, which is asked for when it matters and never guessed. Heights are metres, up positive.
 */
@NullMarked
package org.cotidal.engine.datum;

import org.jspecify.annotations.NullMarked;
