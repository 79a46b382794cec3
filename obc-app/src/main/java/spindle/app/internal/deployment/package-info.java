/** The wait after release, and the burn wires. Each release bus has a worker, and so do the sense lines. Begin at {@link spindle.app.internal.deployment.DeploymentComponent}. */
@NullMarked
package spindle.app.internal.deployment;

import org.jspecify.annotations.NullMarked;
