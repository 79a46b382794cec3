/** Both ends of the ground link against a real broker, which {@link spindle.flatsat.link.Mosquitto} runs. */
@NullMarked
package spindle.flatsat.link;

import org.jspecify.annotations.NullMarked;
