/**
 * What amateur decoders need to show the health block of a radio frame: {@link
 * spindle.ground.internal.amateur.FoxTelemFiles} and {@link spindle.ground.internal.amateur.KaitaiStruct}.
 */
@NullMarked
package spindle.ground.internal.amateur;

import org.jspecify.annotations.NullMarked;
