package spindle.link.internal;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.security.SignatureException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/**
 * The socket that Paho is lent. Closing it ends Paho's threads from any state, which none of Paho's own calls does
 * while a broker hangs.
 *
 * <p>Reading waits for the first write. Paho's connecting thread polls for ever until it sees the reader running, so a
 * peer that hangs up at once, as a tunnel to a dead broker does, would otherwise cost a thread at each attempt.
 */
final class BrokerSocket extends Socket {
    private static final int FIRST_WRITE_SECONDS = 30;

    private final CountDownLatch written = new CountDownLatch(1);
    private final int packetLimit;
    private final Socket wire = new Socket();
    private volatile Socket stream = wire;

    BrokerSocket(int packetLimit) {
        this.packetLimit = packetLimit;
    }

    /** Connects once; Paho's own call comes second. */
    @Override
    public void connect(SocketAddress address, int timeoutMillis) throws IOException {
        if (!wire.isConnected()) {
            wire.connect(address, timeoutMillis);
            wire.setTcpNoDelay(true);
        }
    }

    /** Bounds each read, for a user that has no keep-alive. */
    void limitReads(Duration patience) throws SocketException {
        wire.setSoTimeout((int) patience.toMillis());
    }

    /** Lays TLS over the connection. The broker's certificate must be for the name that it was called by. */
    void secure(SSLContext context, String host) throws IOException {
        SSLSocket tls = (SSLSocket) context.getSocketFactory().createSocket(wire, host, wire.getPort(), true);
        SSLParameters parameters = tls.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        tls.setSSLParameters(parameters);
        try {
            tls.startHandshake();
        } catch (IOException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new SSLException("TLS failed: " + diagnosis(cause, host), e);
        }
        stream = tls;
    }

    /** Returns the cause of a failed handshake, and after a semicolon its cure. */
    private String diagnosis(Throwable cause, String host) {
        String said = String.valueOf(cause.getMessage());
        String detail = " (" + said.replace(';', ',') + "); ";
        if (cause instanceof CertificateExpiredException || cause instanceof CertificateNotYetValidException) {
            return "the broker's certificate is not valid at this time" + detail
                    + "set this computer's clock, or renew the certificate";
        } else if (cause instanceof CertPathBuilderException
                || cause instanceof CertPathValidatorException
                || cause instanceof SignatureException) {
            return "the broker's certificate is not trusted" + detail
                    + "give the certificate of the authority that signed it as the CA file";
        } else if (cause instanceof CertificateException) {
            // The JDK has no exception of its own for a wrong name.
            return said.matches("No (subject alternative|name matching).*")
                    ? "the broker's certificate is not for the name " + host + detail
                            + "call the broker by a name in its certificate, or issue one with this subjectAltName"
                    : "the broker's certificate cannot be used" + detail + "check the CA file, and the certificate";
        } else if (isClosed()) {
            return "the broker did not finish the handshake in time; check that it runs, and that this is its TLS port";
        } else if (said.contains("protocol_version")) {
            return "the broker has neither TLS 1.2 nor 1.3" + detail + "turn one of them on at the broker";
        } else if (said.contains("fatal alert")) {
            return "the broker refused the handshake" + detail + "it may want a client certificate, or another one";
        }
        return "this port does not answer in TLS" + detail
                + "give the broker's TLS port, or write tcp:// for a plain one. A TLS port may want a client certificate";
    }

    /** Closes the wire under any TLS, whose own goodbye could wait for a broker that hangs. */
    @Override
    public synchronized void close() throws IOException {
        wire.close();
        super.close();
    }

    /** Ignores Paho's read time-out, which would strike in the middle of a packet. The keep-alive bounds silence. */
    @Override
    public synchronized void setSoTimeout(int timeoutMillis) {}

    @Override
    public InputStream getInputStream() throws IOException {
        InputStream held = new FilterInputStream(stream.getInputStream()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                awaitFirstWrite();
                return in.read(into, offset, length);
            }
        };
        return new ClippedPackets(new BufferedInputStream(held), packetLimit);
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(stream.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                written.countDown();
                out.write(bytes, offset, length);
            }
        };
    }

    /** Returns a factory whose one product is this socket. */
    SocketFactory asFactory() {
        return new SocketFactory() {
            @Override
            public Socket createSocket() {
                return BrokerSocket.this;
            }

            @Override
            public Socket createSocket(String host, int port) {
                return createSocket();
            }

            @Override
            public Socket createSocket(InetAddress host, int port) {
                return createSocket();
            }

            @Override
            public Socket createSocket(String host, int port, InetAddress local, int localPort) {
                return createSocket();
            }

            @Override
            public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
                return createSocket();
            }
        };
    }

    private void awaitFirstWrite() throws IOException {
        try {
            if (!written.await(FIRST_WRITE_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("the MQTT client never started");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
