/**
 * Fault campaigns: missions made from seeds, flown on every core, and cut down when they break a rule. Begin at {@link
 * spindle.flatsat.internal.campaign.Campaign}.
 */
@NullMarked
package spindle.flatsat.internal.campaign;

import org.jspecify.annotations.NullMarked;
