package spindle.app.internal.deployment;

import java.util.List;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;

/** The commands that work only on the umbilical. */
final class Preflight {
    private Preflight() {}

    /** The runnable makes the other components forget the ground tests. */
    public static void declare(Dictionary dictionary, DeploymentTask deployment, Runnable forget) {

        dictionary.longCommand(
                "preflight init",
                List.of(),
                "Prepares for launch. The next boot is epoch 0, and it waits and then deploys. The command counter and parameters are kept",
                (values, ending) -> {
                    requireUmbilical(deployment);
                    forget.run();
                    deployment.setInOrbit(
                            false, ending, "ready for launch; switch off before you unplug the umbilical");
                });
        dictionary.longCommand(
                "preflight in-orbit",
                List.of(),
                "Sets the in-orbit flag, so that later boots skip the wait and the deployment",
                (values, ending) -> {
                    requireUmbilical(deployment);
                    deployment.setInOrbit(true, ending, "deployment is skipped at every boot until `preflight init`");
                });
        dictionary.hazardous("preflight in-orbit");
    }

    private static void requireUmbilical(DeploymentTask deployment) throws CommandRefusal {
        if (!deployment.onUmbilical()) {
            throw new CommandRefusal("this works only on the umbilical, and its sense line is not asserted");
        }
    }
}
