package spindle.flatsat.internal.demo;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SingleThreadEventLoop;
import io.netty.util.concurrent.EventExecutor;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Iterator;
import java.util.Properties;

/** An MQTT broker inside this process, on loopback. */
public final class Broker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final Server server = new Server();
    private final int port;

    /**
     * Starts listening.
     *
     * @param port 0 for any free one
     * @throws BindException if the port is taken
     */
    public Broker(int port) throws IOException {
        // Moquette leaves threads behind when it cannot bind, so the port is tried first.
        new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
        try {
            server.startServer(new MemoryConfig(settings(port)));
            Channel listener = listener();
            // A handler that another thread adds is passed over until the channel's own has got round to it.
            listener.eventLoop()
                    .submit(() -> listener.pipeline().addFirst(new Doorway()))
                    .syncUninterruptibly();
            // Moquette's own getPort gives 0 until another thread has got round to noting the port.
            this.port = ((InetSocketAddress) listener.localAddress()).getPort();
        } catch (ReflectiveOperationException | RuntimeException e) {
            throw new IOException("the broker did not start on port " + port + ": " + e.getMessage(), e);
        }
    }

    /** Left alone, Moquette would bind every interface, report to its makers, and write to the current folder. */
    static Properties settings(int port) {
        Properties settings = new Properties();
        settings.setProperty("host", HOST);
        settings.setProperty("port", Integer.toString(port));
        settings.setProperty("websocket_port", "disabled");
        settings.setProperty("telemetry_enabled", "false");
        settings.setProperty("persistence_enabled", "false");
        settings.setProperty("allow_anonymous", "true");
        // mosquitto_sub gives no client id.
        settings.setProperty("allow_zero_byte_client_id", "true");
        settings.setProperty("netty.mqtt.message_size", Integer.toString(1 << 20));
        return settings;
    }

    public int port() {
        return port;
    }

    public String url() {
        return "tcp://" + HOST + ":" + port();
    }

    @Override
    public void close() {
        server.stopServer();
    }

    /** Returns the listening channel, which Moquette has no call for. */
    private Channel listener() throws ReflectiveOperationException {
        for (EventExecutor loop : (EventLoopGroup) field(field(server, "acceptor"), "bossGroup")) {
            Iterator<Channel> channels = loop.submit(((SingleThreadEventLoop) loop)::registeredChannelsIterator)
                    .syncUninterruptibly()
                    .getNow();
            if (channels.hasNext()) {
                return channels.next();
            }
        }
        throw new IllegalStateException("nothing listens");
    }

    private static Object field(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }

    /** Fits each new connection with {@link EarlyPackets}, once Moquette has built its pipeline. */
    private static final class Doorway extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext listener, Object client) {
            ((Channel) client).pipeline().addFirst(new ChannelInboundHandlerAdapter() {
                @Override
                public void channelActive(ChannelHandlerContext context) {
                    context.pipeline().addAfter("decoder", "early", new EarlyPackets());
                    context.fireChannelActive();
                }
            });
            listener.fireChannelRead(client);
        }
    }
}
