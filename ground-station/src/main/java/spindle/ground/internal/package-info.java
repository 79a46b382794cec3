/**
 * The operator's side. {@link spindle.ground.internal.CmdCommand} sends a command and waits for its result on the
 * caller's thread. {@link spindle.ground.internal.StatusPage} listens to the broker and serves a page on threads of
 * its own.
 */
@NullMarked
package spindle.ground.internal;

import org.jspecify.annotations.NullMarked;
