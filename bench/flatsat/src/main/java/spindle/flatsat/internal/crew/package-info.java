/**
 * Two or three redundant computers on one emulated wheel bus, in virtual time. {@link
 * spindle.flatsat.internal.crew.CrewMission} puts them through seeded faults. One thread runs a crew.
 */
@NullMarked
package spindle.flatsat.internal.crew;

import org.jspecify.annotations.NullMarked;
