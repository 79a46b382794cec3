/** One channel of 16-bit samples, to and from sound devices and WAV files. Calls may block. */
@NullMarked
package spindle.board.internal.sound;

import org.jspecify.annotations.NullMarked;
