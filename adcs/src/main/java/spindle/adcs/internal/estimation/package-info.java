/** From measurements to attitude and rate, and which sensors to believe. {@code Navigator} is the entry point. */
@NullMarked
package spindle.adcs.internal.estimation;

import org.jspecify.annotations.NullMarked;
