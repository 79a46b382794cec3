/**
 * Software update. The installed jar always starts first, and {@link spindle.app.internal.update.Boot} hands the
 * process to the jar that the record names; so the way back never depends on the code that is being tried.
 */
@NullMarked
package spindle.app.internal.update;

import org.jspecify.annotations.NullMarked;
