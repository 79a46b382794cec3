/** Stored sequences of commands, which outlive a restart. Begin at {@link spindle.app.internal.sequence.SequencesComponent}. */
@NullMarked
package spindle.app.internal.sequence;

import org.jspecify.annotations.NullMarked;
