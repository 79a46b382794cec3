/**
 * Records that outlive a power cut or a damaged byte. Start at {@link spindle.storage.internal.DurableRecord}.
 *
 * <p>Nothing here starts a thread or reads a clock. Every call may block, so flight code makes them at start-up or on
 * the disk worker, one thread at a time.
 */
@NullMarked
package spindle.storage.internal;

import org.jspecify.annotations.NullMarked;
