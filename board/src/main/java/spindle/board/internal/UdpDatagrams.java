package spindle.board.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Datagrams on UDP, from one address to a fixed list. */
public final class UdpDatagrams implements Datagrams {
    private static final int LONGEST = 2048;

    private final DatagramChannel channel;
    private final List<InetSocketAddress> peers;
    private final ByteBuffer buffer = ByteBuffer.allocate(LONGEST);

    public UdpDatagrams(InetSocketAddress listen, List<InetSocketAddress> peers) throws IOException {
        this.peers = List.copyOf(peers);
        channel = DatagramChannel.open();
        channel.configureBlocking(false);
        channel.bind(listen);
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
}
