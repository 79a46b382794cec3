/**
 * Reads the TOML files that people write, and reports all that is wrong with them at once.
 *
 * <p>Start at {@link spindle.settings.internal.Document}. There is no schema: a key is known if its reader asked for
 * it. One thread uses a document.
 */
@NullMarked
package spindle.settings.internal;

import org.jspecify.annotations.NullMarked;
