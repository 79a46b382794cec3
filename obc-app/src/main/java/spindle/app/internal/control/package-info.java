/**
 * Joins measurements to actuators through the laws in {@code adcs}: one {@link
 * spindle.app.internal.control.Control} for each thing that a mode does. All on the flight thread.
 */
@NullMarked
package spindle.app.internal.control;

import org.jspecify.annotations.NullMarked;
