/** What stands behind {@link spindle.app.Obc}. {@link spindle.app.internal.runtime.Components} installs each component
 * with a context of its own. Everything runs on the flight thread, except the jobs of devices. */
@NullMarked
package spindle.app.internal.runtime;

import org.jspecify.annotations.NullMarked;
