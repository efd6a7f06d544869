/** What the geoid hands to the store. Potentials are m2/s2, and heights metres. */
@NullMarked
package org.cotidal.engine.gravity.internal;

import org.jspecify.annotations.NullMarked;
