/**
 * The operator's page: {@link spindle.ground.internal.web.WebPage} serves its files, and the JSON that it polls, on a
 * few threads of its own. The page itself is in the resources beside this package.
 */
@NullMarked
package spindle.ground.internal.web;

import org.jspecify.annotations.NullMarked;
