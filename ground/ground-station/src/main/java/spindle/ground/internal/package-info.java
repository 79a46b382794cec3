/**
 * The operator's subcommands: {@code ground}, {@code cmd}, {@code file}, {@code rekey} and {@code export}. They read
 * options and print results; the packages below do the work.
 */
@NullMarked
package spindle.ground.internal;

import org.jspecify.annotations.NullMarked;
