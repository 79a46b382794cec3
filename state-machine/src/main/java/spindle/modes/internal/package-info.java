/**
 * The payload's modes, the spacecraft's modes and the deployment, as tables and pure logic.
 *
 * <p>Start at {@link spindle.modes.internal.PayloadTable} and {@link spindle.modes.internal.DownlinkState}. Nothing
 * here reads a clock or a device: the caller passes in the time and the measurements.
 */
@NullMarked
package spindle.modes.internal;

import org.jspecify.annotations.NullMarked;
