package spindle.flatsat.link;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A relay to the broker that can be cut while the broker stays up. Cut, it hangs up on every caller at once. */
final class Tunnel implements AutoCloseable {
    private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicInteger calls = new AtomicInteger();
    private volatile boolean cut;

    Tunnel(Mosquitto broker) throws IOException {
        new Thread(() -> accept(broker.port())).start();
    }

    String url() {
        return "tcp://127.0.0.1:" + entrance.getLocalPort();
    }

    int calls() {
        return calls.get();
    }

    void cut() throws IOException {
        cut = true;
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    void mend() {
        cut = false;
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        cut();
    }

    private void accept(int brokerPort) {
        try {
            while (true) {
                Socket near = entrance.accept();
                calls.incrementAndGet();
                if (cut) {
                    near.close();
                    continue;
                }
                Socket far = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
                relay(near, far);
                relay(far, near);
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void relay(Socket from, Socket to) throws IOException {
        from.setTcpNoDelay(true);
        sockets.add(from);
        new Thread(() -> {
                    try (to) {
                        from.getInputStream().transferTo(to.getOutputStream());
                    } catch (IOException broken) {
                        // Closing the other end passes the break on.
                    }
                })
                .start();
    }
}
