package spindle.link.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Makes a TLS context of the PEM files that OpenSSL writes and Mosquitto reads. */
final class BrokerTls {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----([^-]*+)-----END");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;

    private BrokerTls() {}

    static SSLContext context(MqttCredentials credentials) throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    credentials.certificate().isEmpty()
                            ? null
                            : identity(
                                    credentials.certificate().get(),
                                    credentials.privateKey().orElseThrow()),
                    credentials.authority().isEmpty()
                            ? null
                            : trust(credentials.authority().get()),
                    null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException("TLS cannot be set up: " + e.getMessage(), e);
        }
    }

    private static TrustManager[] trust(Path file) throws IOException, GeneralSecurityException {
        KeyStore store = emptyStore();
        for (Certificate authority : certificates("CA file", file)) {
            store.setCertificateEntry("authority" + store.size(), authority);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static KeyManager[] identity(Path certificate, Path key) throws IOException, GeneralSecurityException {
        List<Certificate> chain = certificates("client certificate", certificate);
        KeyStore store = emptyStore();
        store.setKeyEntry(
                "client", privateKey(key, chain.get(0).getPublicKey()), new char[0], chain.toArray(Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, new char[0]);
        return factory.getKeyManagers();
    }

    /** The store never leaves memory, and PKCS 12 would spend a small computer's second on encrypting it. */
    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static List<Certificate> certificates(String what, Path file) throws IOException {
        List<Certificate> found = new ArrayList<>();
        try {
            for (Matcher block = BLOCK.matcher(BrokerSecrets.text(what, file)); block.find(); ) {
                if (block.group(1).equals("CERTIFICATE")) {
                    found.add(CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(content(block))));
                }
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(what + " " + file + " holds a damaged certificate; copy it again", e);
        }
        if (found.isEmpty()) {
            throw new IOException(what + " " + file + " has no BEGIN CERTIFICATE block; give a PEM certificate");
        }
        return found;
    }

    private static PrivateKey privateKey(Path file, PublicKey mate) throws IOException {
        String subject = "private key " + file;
        String text = BrokerSecrets.text("private key", file);
        if (text.contains("BEGIN ENCRYPTED") || text.contains("4,ENCRYPTED")) {
            throw new IOException(subject + " has a pass phrase; remove it with: openssl pkey -in FILE -out NEW");
        }
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            if (block.group(1).endsWith("PRIVATE KEY")) {
                try {
                    byte[] der = block.group(1).equals("PRIVATE KEY") ? content(block) : pkcs8(content(block), mate);
                    PrivateKey key =
                            KeyFactory.getInstance(mate.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(der));
                    requirePair(key, mate);
                    return key;
                } catch (GeneralSecurityException | IllegalArgumentException e) {
                    throw new IOException(subject + " is damaged, or does not belong to the client certificate", e);
                }
            }
        }
        throw new IOException(subject + " has no BEGIN PRIVATE KEY block; give a PEM key");
    }

    /** A broker would answer another certificate's key by hanging up, which names no cause. */
    private static void requirePair(PrivateKey key, PublicKey mate) throws GeneralSecurityException {
        String algorithm = Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA")
                .get(key.getAlgorithm());
        if (algorithm != null) {
            Signature signature = Signature.getInstance(algorithm);
            signature.initSign(key);
            signature.update((byte) 1);
            byte[] signed = signature.sign();
            signature.initVerify(mate);
            signature.update((byte) 1);
            if (!signature.verify(signed)) {
                throw new InvalidKeyException("no pair");
            }
        }
    }

    /** Wraps OpenSSL's older RSA and EC forms as RFC 5208 says, with the algorithm that heads the public key. */
    private static byte[] pkcs8(byte[] bare, PublicKey mate) {
        byte[] info = mate.getEncoded();
        int at = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
        ByteArrayOutputStream fields = new ByteArrayOutputStream();
        fields.writeBytes(new byte[] {0x02, 1, 0});
        fields.write(info, at, 2 + info[at + 1]);
        fields.writeBytes(der(OCTET_STRING, bare));
        return der(SEQUENCE, fields.toByteArray());
    }

    private static byte[] der(int tag, byte[] content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.length > 0xFF) {
            out.write(0x82);
            out.write(content.length >> 8);
        } else if (content.length > 0x7F) {
            out.write(0x81);
        }
        out.write(content.length);
        out.writeBytes(content);
        return out.toByteArray();
    }

    private static byte[] content(Matcher block) {
        return Base64.getMimeDecoder().decode(block.group(2));
    }
}
