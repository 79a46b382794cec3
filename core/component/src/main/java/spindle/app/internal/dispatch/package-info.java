/** Reads lines of command words, and runs them, whoever they are from. All of it runs on the flight thread. */
@NullMarked
package spindle.app.internal.dispatch;

import org.jspecify.annotations.NullMarked;
