/**
 * What Yamcs needs: {@link spindle.ground.internal.yamcs.Xtce} describes a spacecraft, and {@link
 * spindle.ground.internal.yamcs.YamcsBridge} serves Yamcs's TCP links, with a thread for each connection.
 */
@NullMarked
package spindle.ground.internal.yamcs;

import org.jspecify.annotations.NullMarked;
