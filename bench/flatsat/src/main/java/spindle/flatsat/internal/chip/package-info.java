/** Register-level models of the built-in chips. They share no code with the drivers, so that each checks the other. */
@NullMarked
package spindle.flatsat.internal.chip;

import org.jspecify.annotations.NullMarked;
