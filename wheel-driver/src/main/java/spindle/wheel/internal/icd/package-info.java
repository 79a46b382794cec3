/**
 * What the two ICDs list and forbid, as tables and checks that do no I/O.
 *
 * <p>Start at {@link spindle.wheel.internal.icd.Icd} and {@link spindle.wheel.internal.icd.Rules}. All is immutable.
 */
@NullMarked
package spindle.wheel.internal.icd;

import org.jspecify.annotations.NullMarked;
