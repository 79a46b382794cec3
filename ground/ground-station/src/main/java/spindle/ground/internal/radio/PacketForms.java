package spindle.ground.internal.radio;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.command.Messages;
import spindle.link.internal.radio.RadioPackets;
import spindle.link.internal.radio.Traffic;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.SpacePackets;
import spindle.telemetry.internal.Stamp;

/** Turns space packets back into the JSON that a broker would have carried, by a dictionary in its JSON form. */
public final class PacketForms {
    private static final int FORMAT = 1;
    private static final List<Severity> SEVERITIES = List.of(Severity.INFO, Severity.WARNING, Severity.ERROR);
    private static final String CURE = "make it with: obc dictionary --config FILE --format json";

    private final Optional<byte[]> dictionary;
    private final Map<Long, List<Channel>> layouts = new HashMap<>();

    private PacketForms(Optional<byte[]> dictionary) {
        this.dictionary = dictionary;
    }

    /** Returns a reader of all but channels' values. */
    public static PacketForms withNoDictionary() {
        return new PacketForms(Optional.empty());
    }

    /** Reads a file that {@code obc dictionary} has written. */
    public static PacketForms read(Path file) throws IOException {
        byte[] json;
        try (InputStream in = new FileInputStream(file.toFile())) {
            json = in.readNBytes(Messages.MAX_BYTES + 1);
        } catch (IOException e) {
            throw new IOException("the dictionary cannot be read: " + e.getMessage() + "; " + CURE, e);
        }
        JsonNode root = json.length > Messages.MAX_BYTES ? Messages.object() : Messages.read(json);
        return of(root).orElseThrow(
                        () -> new IOException(file + " is not a JSON dictionary of 1 MiB at most; " + CURE));
    }

    /** Returns a reader by a dictionary, unless that has no channels. */
    public static Optional<PacketForms> of(JsonNode root) {
        Map<String, Channel> channels = new LinkedHashMap<>();
        for (JsonNode channel : root.path("channels")) {
            String name = channel.path("name").asText();
            Arrays.stream(Channel.Type.values())
                    .filter(type ->
                            type.name().equalsIgnoreCase(channel.path("type").asText()))
                    .forEach(type -> channels.put(name, new Channel(name, type, "", "")));
        }
        if (channels.isEmpty()) {
            return Optional.empty();
        }
        PacketForms forms = new PacketForms(Optional.of(root.toString().getBytes(UTF_8)));
        forms.learn(channels.values().stream());
        for (JsonNode group : root.path("groups")) {
            forms.learn(group.path("channels")
                    .valueStream()
                    .flatMap(name -> Stream.ofNullable(channels.get(name.asText()))));
        }
        return Optional.of(forms);
    }

    Optional<byte[]> dictionary() {
        return dictionary;
    }

    /** Returns a packet's JSON, or nothing if that needs a dictionary and there is none. */
    public Optional<byte[]> json(Traffic traffic, byte[] packet) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(packet).position(RadioPackets.HEADER);
        if (traffic != Traffic.EVENT && dictionary.isEmpty()) {
            return Optional.empty();
        }
        try {
            if (in.get() != FORMAT) {
                throw new IOException("a packet is of a newer format; update this program");
            }
            Stamp stamp = new Stamp(Integer.toUnsignedLong(in.getInt()), in.getLong());
            Map<String, @Nullable Object> form =
                    traffic == Traffic.EVENT ? JsonForms.of(event(stamp, in)) : JsonForms.of(sample(stamp, in));
            if (in.hasRemaining()) {
                form.put("sequence", in.getLong());
            }
            return Optional.of(Json.bytes(form));
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IOException("a packet of " + traffic.topic().path() + " is malformed", e);
        }
    }

    /* The number is worked out anew, so a file that has been edited cannot misname a value. */
    private void learn(Stream<Channel> members) {
        List<Channel> channels = members.toList();
        layouts.put(SpacePackets.layout(channels), channels);
    }

    private static Event event(Stamp stamp, ByteBuffer in) throws IOException {
        return new Event(
                stamp,
                SEVERITIES.get(in.get()),
                String.valueOf(RadioPackets.text(in)),
                Json.object(String.valueOf(RadioPackets.text(in)).getBytes(UTF_8)));
    }

    private Sample sample(Stamp stamp, ByteBuffer in) throws IOException {
        long layout = Integer.toUnsignedLong(in.getInt());
        List<Channel> channels = layouts.get(layout);
        if (channels == null) {
            throw new IOException("telemetry of layout " + layout
                    + " cannot be decoded, because the dictionary is for another configuration or version; " + CURE);
        }
        long utc = in.getLong();
        List<@Nullable Object> values = new ArrayList<>();
        for (Channel channel : channels) {
            values.add(
                    switch (channel.type()) {
                        case FLOAT64 -> (Object) in.getDouble();
                        case INT64 -> (Object) in.getLong();
                        case BOOLEAN -> (Object) (in.get() != 0);
                        case TEXT ->
                            Optional.ofNullable(RadioPackets.text(in))
                                    .filter(text -> !text.isEmpty())
                                    .orElse(null);
                    });
        }
        return new Sample(stamp, utc == Long.MIN_VALUE ? null : Instant.ofEpochMilli(utc), channels, values);
    }
}
