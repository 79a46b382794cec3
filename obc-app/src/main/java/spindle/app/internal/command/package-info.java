/** Turns a line of command words into a call of a declared command. It holds no state. */
@NullMarked
package spindle.app.internal.command;

import org.jspecify.annotations.NullMarked;
