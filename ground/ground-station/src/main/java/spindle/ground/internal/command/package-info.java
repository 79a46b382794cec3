/**
 * Commanding: a {@link spindle.ground.internal.command.Commander} signs commands and follows their answers over any
 * {@link spindle.ground.internal.command.Transport}. File transfer and key rotation are built on it. Any thread may
 * call it.
 */
@NullMarked
package spindle.ground.internal.command;

import org.jspecify.annotations.NullMarked;
