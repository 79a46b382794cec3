/**
 * Emulated buses on Linux pseudo-terminals, in real time, so that any program can use them as serial ports.
 * {@link PtyServer} is the entry point, and runs one thread that serves all of its terminals.
 */
@NullMarked
package spindle.flatsat.internal.pty;

import org.jspecify.annotations.NullMarked;
