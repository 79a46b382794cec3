/**
 * The flight program, joined to emulated wheels and a plant, in virtual time.
 *
 * <p>Start at {@link spindle.flatsat.internal.bench.Bench}. One thread runs all of it, workers included, which is why a
 * run can be repeated to the byte.
 */
@NullMarked
package spindle.flatsat.internal.bench;

import org.jspecify.annotations.NullMarked;
