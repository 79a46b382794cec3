/**
 * Reads the TOML files that people write, and reports all that is wrong with them at once.
 *
 * <p>Start at {@link spindle.app.internal.toml.Document}. There is no schema: a key is known if its reader asked for
 * it. One thread uses a document.
 */
@NullMarked
package spindle.app.internal.toml;

import org.jspecify.annotations.NullMarked;
