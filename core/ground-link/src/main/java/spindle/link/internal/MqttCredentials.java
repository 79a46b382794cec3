package spindle.link.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a client shows a broker, and trusts. The files are read at each connection, so they can be renewed in flight.
 *
 * @param authority PEM certificates that vouch for the broker; without it, those that Java trusts
 * @param certificate this client's PEM certificate, and any chain after it
 * @param privateKey that certificate's PEM key
 */
public record MqttCredentials(
        Optional<Path> authority,
        Optional<Path> certificate,
        Optional<Path> privateKey,
        Optional<String> user,
        Optional<String> password,
        Optional<Path> passwordFile) {
    public static final MqttCredentials NONE = new MqttCredentials(
            Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    public MqttCredentials {
        if (certificate.isPresent() != privateKey.isPresent()) {
            throw new IllegalArgumentException("a client certificate needs its private key; give both");
        }
        if (password.isPresent() && passwordFile.isPresent()) {
            throw new IllegalArgumentException("there is both a password and a password file; give one");
        }
        if (user.isEmpty() && (password.isPresent() || passwordFile.isPresent())) {
            throw new IllegalArgumentException("a password needs a user name; give one");
        }
    }

    /** Returns every file that is named. */
    public List<Path> files() {
        return Stream.of(authority, certificate, privateKey, passwordFile)
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    public String toString() {
        return "MqttCredentials[hidden]";
    }
}
