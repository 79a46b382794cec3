/** The typed interfaces through which built-in components meet, and the values that pass through them. One component
 * provides each, and others require it, so that none imports another's package. */
@NullMarked
package spindle.app.internal.port;

import org.jspecify.annotations.NullMarked;
