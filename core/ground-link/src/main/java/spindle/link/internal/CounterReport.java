package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The answer to a counter query: what a station must know to sign a command that will be taken. A query is a signed
 * command with the counter 0, which no flight program ever runs.
 *
 * @param counter the unsigned counter to exceed
 * @param tag the first 8 bytes of the HMAC-SHA256 of {@code report}, the nonce, the counter and the query's text
 */
public record CounterReport(long nonce, long counter, long tag) {
    public static final long QUERY_COUNTER = 0;

    /** Starts the text of a query. */
    static final String QUERY = "counter query ";

    private static final String FOR = " for ";
    private static final String ENABLE = "transmit enable";

    /** Returns a query. The challenge must be one that no earlier query had, so that no old report can answer it. */
    public static Command query(long challenge) {
        String text = QUERY + HexFormat.of().toHexDigits(challenge);
        return new Command(QUERY_COUNTER, OptionalLong.empty(), Optional.empty(), text);
    }

    /** The same, ahead of a command. A silent spacecraft answers only for {@code transmit enable}, so that is named. */
    public static Command query(long challenge, String command) {
        Command query = query(challenge);
        return command.matches("(?i)\\s*transmit\\s+enable\\s*")
                ? new Command(QUERY_COUNTER, query.nonce(), query.expiry(), query.text() + FOR + ENABLE)
                : query;
    }

    /** Returns the command that a query names, or else its own text. */
    static String subject(Command query) {
        return query.text().endsWith(FOR + ENABLE) ? ENABLE : query.text();
    }

    static CounterReport signed(long nonce, long counter, Command query, CommandKey key) {
        byte[] label = "report".getBytes(UTF_8);
        byte[] text = query.text().getBytes(UTF_8);
        byte[] message = ByteBuffer.allocate(label.length + 2 * Long.BYTES + text.length)
                .put(label)
                .putLong(nonce)
                .putLong(counter)
                .put(text)
                .array();
        return new CounterReport(
                nonce,
                counter,
                ByteBuffer.wrap(key.tag(message, message.length)).getLong());
    }

    /** Returns whether a holder of the key made this for that query. */
    public boolean answers(Command query, CommandKey key) {
        return equals(signed(nonce, counter, query, key));
    }
}
