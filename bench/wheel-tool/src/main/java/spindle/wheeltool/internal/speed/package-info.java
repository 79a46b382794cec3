/** Benchmarks, each beside its baseline. They run in real time, and are commands rather than tests. */
@NullMarked
package spindle.wheeltool.internal.speed;

import org.jspecify.annotations.NullMarked;
