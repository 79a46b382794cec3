/** The ground's end of a radio: {@link spindle.ground.internal.radio.RadioTransport} stands in for a broker. */
@NullMarked
package spindle.ground.internal.radio;

import org.jspecify.annotations.NullMarked;
