/**
 * Fault campaigns: missions made from seeds or swept from the catalogue, flown on every core, in shards that resume
 * and merge. Begin at {@link
 * spindle.flatsat.internal.campaign.Campaign}.
 */
@NullMarked
package spindle.flatsat.internal.campaign;

import org.jspecify.annotations.NullMarked;
