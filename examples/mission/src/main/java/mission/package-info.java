/** The mission's flight code. It runs on the spacecraft, so it must not use {@code spindle.flatsat}. */
@NullMarked
package mission;

import org.jspecify.annotations.NullMarked;
