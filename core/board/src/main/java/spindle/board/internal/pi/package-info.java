/** A Raspberry Pi's GPIO and I2C, through Pi4J, which no other package uses and nothing loads until a first use. */
@NullMarked
package spindle.board.internal.pi;

import org.jspecify.annotations.NullMarked;
