/**
 * Scenario files: what they say, running one, and judging the run.
 *
 * <p>Start at {@link spindle.flatsat.internal.scenario.Simulation}. One thread runs it.
 */
@NullMarked
package spindle.flatsat.internal.scenario;

import org.jspecify.annotations.NullMarked;
