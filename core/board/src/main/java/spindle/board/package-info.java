/**
 * The narrow interfaces through which flight code sees hardware, and their real implementations.
 *
 * <p>Every device call may block, so flight tasks reach devices only through a worker.
 */
@NullMarked
package spindle.board;

import org.jspecify.annotations.NullMarked;
