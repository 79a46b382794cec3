/**
 * Holds today's program to what each release has offered. Begin at {@link
 * spindle.flatsat.compatibility.ReleasedInterface}; docs/compatibility.md gives the rules. These tests use the program
 * from outside, and only {@code ObcCommand} and {@code LocalBroker} name an internal class.
 */
package spindle.flatsat.compatibility;
