/**
 * What the station keeps, in one SQLite file. {@link spindle.ground.internal.archive.Archive} writes it, on the
 * station's thread, and any number of {@link spindle.ground.internal.archive.History} readers run beside it.
 */
@NullMarked
package spindle.ground.internal.archive;

import org.jspecify.annotations.NullMarked;
