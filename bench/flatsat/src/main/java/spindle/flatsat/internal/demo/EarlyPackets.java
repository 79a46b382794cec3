package spindle.flatsat.internal.demo;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.AttributeKey;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Holds back what a client sends after CONNECT until Moquette counts it as connected. Moquette does so only some time
 * after it has sent CONNACK, and hangs up on a client whose SUBSCRIBE comes in between.
 */
final class EarlyPackets extends ChannelInboundHandlerAdapter {
    /** Moquette sets this on the channel's own thread, in the step that completes a connection. */
    private static final AttributeKey<Object> CONNECTED = AttributeKey.valueOf("keepAlive");

    private final List<Object> held = new ArrayList<>();
    private boolean first = true;

    @Override
    public void channelRead(ChannelHandlerContext context, Object packet) {
        if (first) {
            first = false;
            context.fireChannelRead(packet);
        } else {
            held.add(packet);
            if (held.size() == 1) {
                release(context);
            }
        }
    }

    private void release(ChannelHandlerContext context) {
        if (context.channel().attr(CONNECTED).get() != null) {
            held.forEach(context::fireChannelRead);
            context.fireChannelReadComplete();
            context.pipeline().remove(this);
        } else if (context.channel().isActive()) {
            var unused = context.executor().schedule(() -> release(context), 1, TimeUnit.MILLISECONDS);
        } else {
            held.forEach(ReferenceCountUtil::release);
        }
    }
}
