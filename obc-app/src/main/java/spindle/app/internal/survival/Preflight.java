package spindle.app.internal.survival;

import java.util.List;
import spindle.app.internal.state.Starts;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;

/** The commands that work only on the umbilical. */
public final class Preflight {
    private Preflight() {}

    /** The others are what else must forget the ground tests. */
    public static void declare(
            Dictionary dictionary,
            Starts starts,
            SpacecraftTask spacecraft,
            DeploymentTask deployment,
            List<Runnable> others) {
        dictionary.longCommand(
                "preflight init",
                List.of(),
                "Sets the state for launch: epoch 0 at the next start, which waits and deploys. The command counter and parameters stay",
                (values, ending) -> {
                    requireUmbilical(deployment);
                    starts.beginAnew();
                    spacecraft.prepareForLaunch();
                    others.forEach(Runnable::run);
                    deployment.setInOrbit(false, ending, "ready for launch; switch off before the umbilical comes out");
                });
        dictionary.longCommand(
                "preflight in-orbit",
                List.of(),
                "Sets the in-orbit flag, so that no later start waits or deploys",
                (values, ending) -> {
                    requireUmbilical(deployment);
                    deployment.setInOrbit(true, ending, "no start will deploy until `preflight init`");
                });
        dictionary.hazardous("preflight in-orbit");
    }

    private static void requireUmbilical(DeploymentTask deployment) throws CommandRefusal {
        if (!deployment.onUmbilical()) {
            throw new CommandRefusal("this works only on the umbilical, and its sense line is not asserted");
        }
    }
}
