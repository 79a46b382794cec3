package spindle.board.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Datagrams on UDP, from one address to a fixed list. */
public final class UdpDatagrams implements Datagrams {
    private static final int LONGEST = 2048;
    private static final Pattern ADDRESS =
            Pattern.compile("(?i)(localhost|\\d{1,3}(?:\\.\\d{1,3}){3}|\\[[0-9a-f:]+]):(\\d{1,5})");

    private final DatagramChannel channel;
    private final List<InetSocketAddress> peers;
    private final ByteBuffer buffer = ByteBuffer.allocate(LONGEST);

    public UdpDatagrams(InetSocketAddress listen, List<InetSocketAddress> peers) throws IOException {
        this.peers = List.copyOf(peers);
        channel = DatagramChannel.open();
        channel.configureBlocking(false);
        channel.bind(listen);
    }

    /** Reads {@code HOST:PORT}. Only numbers are taken, so that no start waits for a name server. */
    public static Optional<InetSocketAddress> address(String text) {
        Matcher parts = ADDRESS.matcher(text.strip());
        try {
            return parts.matches() && Integer.parseInt(parts.group(2)) > 0
                    ? Optional.of(new InetSocketAddress(host(parts.group(1)), Integer.parseInt(parts.group(2))))
                    : Optional.empty();
        } catch (IllegalArgumentException | UnknownHostException noAddress) {
            return Optional.empty();
        }
    }

    @Override
    public void send(byte[] message) {
        for (InetSocketAddress peer : peers) {
            try {
                channel.send(ByteBuffer.wrap(message), peer);
            } catch (IOException unreachable) {
                // It is a lost message, and the peer's silence is reported.
            }
        }
    }

    @Override
    public byte @Nullable [] poll() {
        try {
            return channel.receive(buffer.clear()) == null ? null : Arrays.copyOf(buffer.array(), buffer.position());
        } catch (IOException e) {
            return null;
        }
    }

    private static InetAddress host(String text) throws UnknownHostException {
        if (text.equalsIgnoreCase("localhost")) {
            return InetAddress.getLoopbackAddress();
        }
        if (!text.startsWith("[")
                && Arrays.stream(text.split("\\.", -1)).anyMatch(part -> Integer.parseInt(part) > 255)) {
            throw new UnknownHostException(text);
        }
        return InetAddress.getAllByName(text)[0];
    }
}
