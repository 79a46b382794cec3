/**
 * Runs scenarios from a test, on the virtual clock and on the test's own thread. Start at {@link
 * spindle.flatsat.testkit.Scenario}.
 */
@NullMarked
package spindle.flatsat.testkit;

import org.jspecify.annotations.NullMarked;
