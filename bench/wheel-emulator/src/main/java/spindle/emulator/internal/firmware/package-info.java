/**
 * What a wheel's processor does, as the ICDs describe it: bootloader, application, commands, memories and control.
 * {@link Processor} is the entry point: it takes decoded messages and gives replies, whatever carries them. No threads.
 */
@NullMarked
package spindle.emulator.internal.firmware;

import org.jspecify.annotations.NullMarked;
