/**
 * What acts while nobody is in contact: stored sequences of commands, and the limit monitors that can start them. All
 * runs on the flight thread.
 */
@NullMarked
package spindle.app.internal.sequence;

import org.jspecify.annotations.NullMarked;
