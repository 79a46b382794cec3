/** The ADCS library in flight. A worker loads what is slow to load. Begin at {@link spindle.app.internal.adcs.AdcsComponent}. */
@NullMarked
package spindle.app.internal.adcs;

import org.jspecify.annotations.NullMarked;
