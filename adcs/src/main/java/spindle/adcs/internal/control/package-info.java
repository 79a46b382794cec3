/** From a goal and an estimate to wheel torques and a dipole. {@code ControlLoop} is the entry point. */
@NullMarked
package spindle.adcs.internal.control;

import org.jspecify.annotations.NullMarked;
