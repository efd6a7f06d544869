/**
 * What a user asks of the checks of a gauge's record, and what they find. Heights are metres and times are UTC seconds
 * since 2000-01-01T00:00Z, unless a name says otherwise.
 */
@NullMarked
package org.cotidal.engine.quality;

import org.jspecify.annotations.NullMarked;
