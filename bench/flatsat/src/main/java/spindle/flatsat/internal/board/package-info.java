/**
 * A simulated board, on which the real drivers run: its lines, its buses, and the models that are connected to them.
 * The entry points are {@code SimulatedBoard} and {@code Models}. Everything runs on the thread of the bench.
 */
@NullMarked
package spindle.flatsat.internal.board;

import org.jspecify.annotations.NullMarked;
