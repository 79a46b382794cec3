/**
 * The truth behind an emulated wheel's telemetry: rotor, motor, Hall sensors and heat. {@link Mechanism} steps them
 * together. No threads.
 */
@NullMarked
package spindle.emulator.internal.physics;

import org.jspecify.annotations.NullMarked;
