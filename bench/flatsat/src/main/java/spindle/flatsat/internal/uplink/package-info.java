/**
 * The command client of a simulated ground, {@link spindle.flatsat.internal.uplink.SimulatedCommander}. It runs on the
 * simulation's thread.
 */
@NullMarked
package spindle.flatsat.internal.uplink;

import org.jspecify.annotations.NullMarked;
