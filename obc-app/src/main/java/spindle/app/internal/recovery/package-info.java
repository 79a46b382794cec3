/** What follows a boot loop. Begin at {@link spindle.app.internal.recovery.RecoveryComponent}. */
@NullMarked
package spindle.app.internal.recovery;

import org.jspecify.annotations.NullMarked;
