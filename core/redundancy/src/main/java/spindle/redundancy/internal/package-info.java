/** Which of two or three computers has control, and the state that they share. Begin at {@link
 * spindle.redundancy.internal.Coordinator}, which every computer runs; the one in control also runs a {@link
 * spindle.redundancy.internal.Leader}. All runs on the flight thread. */
@NullMarked
package spindle.redundancy.internal;

import org.jspecify.annotations.NullMarked;
