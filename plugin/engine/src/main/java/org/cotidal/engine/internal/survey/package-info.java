/**
 * The water level for rows that each have a time and a place: the predicted tide, above any datum, plus the departure from
 * it that gauges observed. Metres, degrees, and UTC seconds since 2000-01-01T00:00Z.
 */
@NullMarked
package org.cotidal.engine.internal.survey;

import org.jspecify.annotations.NullMarked;
