/**
 * What goes down: telemetry and events, live and from the logs. Tasks leave it in the {@link
 * spindle.app.internal.downlink.Outbox}, and {@link spindle.app.internal.downlink.DownlinkTask} feeds the links. All
 * runs on the flight thread.
 */
@NullMarked
package spindle.app.internal.downlink;

import org.jspecify.annotations.NullMarked;
