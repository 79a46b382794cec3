/** The sensors and the coils, whose drivers run on one worker. Begin at {@link spindle.app.internal.devices.DevicesComponent}. */
@NullMarked
package spindle.app.internal.devices;

import org.jspecify.annotations.NullMarked;
