/** The mission's simulated hardware. Only a simulation loads these classes. */
@NullMarked
package mission.model;

import org.jspecify.annotations.NullMarked;
