package spindle.app.internal.config;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import spindle.board.internal.UdpDatagrams;
import spindle.redundancy.internal.Node;
import spindle.settings.internal.Section;

/**
 * This computer's place among two or three.
 *
 * @param others how many more there are
 * @param listen empty if the status messages go on CAN
 * @param lines each computer's two lines, by node: outputs for this one, and inputs for the others
 * @param backupWait how much longer than node 1 the others wait before they deploy
 * @param doubt how long commands need the nonce after a start that may have missed some
 */
public record CoordinationConfig(
        int node,
        int others,
        Optional<InetSocketAddress> listen,
        List<InetSocketAddress> peers,
        Map<Integer, Lines> lines,
        Duration backupWait,
        Duration doubt) {
    /** The first line keeps changing while a computer lives, and the second is high while it is in control. */
    public record Lines(PinName alive, PinName control) {}

    static Optional<CoordinationConfig> read(Section root) {
        Section table = root.table("coordination");
        if (!table.present()) {
            return Optional.empty();
        }
        int node = (int) table.integer("node", 1, Node.MOST);
        Optional<InetSocketAddress> listen = Optional.empty();
        List<InetSocketAddress> peers = new ArrayList<>();
        int others;
        if (table.has("listen") || table.has("peers") || !root.table("can").present()) {
            listen = address(table, "listen", table.text("listen"));
            List<String> texts = table.texts("peers", List.of());
            texts.forEach(text -> address(table, "peers", text).ifPresent(peers::add));
            others = texts.size();
            if (table.sound("peers")
                    && (others < 1
                            || others >= Node.MOST
                            || peers.stream().distinct().count() < others
                            || listen.filter(peers::contains).isPresent())) {
                table.fault("peers", "must list the one or two other computers, as in [\"127.0.0.1:7002\"]");
            }
        } else {
            others = (int) table.integer("computers", 2, Node.MOST, 2) - 1;
        }
        Map<Integer, Lines> lines = new TreeMap<>();
        for (int each = 1; each <= Node.MOST; each++) {
            Section pins = table.table("node" + each);
            if (pins.present()) {
                lines.put(each, new Lines(PinName.readGpio(pins, "alive_pin"), PinName.readGpio(pins, "control_pin")));
            }
        }
        return Optional.of(new CoordinationConfig(
                node,
                others,
                listen,
                List.copyOf(peers),
                Collections.unmodifiableMap(lines),
                FlightConfig.seconds(table.number("backup_wait_s", 0, 86_400, 300)),
                FlightConfig.seconds(table.number("doubt_s", 0, 366 * 86_400, 3600))));
    }

    private static Optional<InetSocketAddress> address(Section table, String key, String text) {
        Optional<InetSocketAddress> address = UdpDatagrams.address(text);
        if (address.isEmpty() && table.sound(key)) {
            table.fault(key, "must be an IP address and a port, such as \"127.0.0.1:7001\", not \"" + text + "\"");
        }
        return address;
    }
}
