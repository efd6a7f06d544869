/**
 * Maps of the tide and of mean sea level from heights and stations: the refined and window methods.
 *
 * <p>Heights are reduced to least-squares sums in small cells ({@code Evidence}); each cell is solved for its
 * constants and level; and those, with the stations' constants, are spread over the sea ({@code SeaMapper}).
 * Heights and distances are metres, and a variance is that of one part of a complex constant.
 */
@NullMarked
package org.cotidal.engine.mapping;

import org.jspecify.annotations.NullMarked;
