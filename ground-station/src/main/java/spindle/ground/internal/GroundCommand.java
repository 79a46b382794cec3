package spindle.ground.internal;

import picocli.CommandLine.Command;

/** {@code obc ground}. */
@Command(name = "ground", description = "Runs the ground station.")
public final class GroundCommand {}
