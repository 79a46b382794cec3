/**
 * The bench at a set speed, with a broker and a ground station beside it, all on loopback.
 *
 * <p>Start at {@link spindle.flatsat.internal.demo.Demo}, which runs the bench on the calling thread. The broker, the
 * link and the page have threads of their own.
 */
@NullMarked
package spindle.flatsat.internal.demo;

import org.jspecify.annotations.NullMarked;
