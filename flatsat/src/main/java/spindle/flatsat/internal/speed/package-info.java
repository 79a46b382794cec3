/** Benchmarks, each beside its baseline. They run in real time, and are commands rather than tests. */
@NullMarked
package spindle.flatsat.internal.speed;

import org.jspecify.annotations.NullMarked;
