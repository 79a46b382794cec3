package spindle.adcs.internal.orbit;

import static spindle.adcs.internal.orbit.TleText.require;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads an orbit as it is published: TLEs, alone or in JSON, or an OMM in JSON, CSV, KVN or XML. */
public final class OrbitText {
    private static final int MOST_NAMED = 4;

    /** One set of elements. They are judged only if they are chosen. The alias is a second number, or 0. */
    private record Entry(String name, long number, long alias, String designator, Supplier<TleText> elements) {
        /* Objects that have no number yet are told apart by their names. */
        String identity() {
            return number == 0 || number == 99_999 ? number + name : Long.toString(number);
        }

        boolean isCalled(String wanted) {
            String designated = wanted.replaceFirst("^\\d\\d(\\d\\d)-", "$1");
            return name.equalsIgnoreCase(wanted)
                    || designator.equalsIgnoreCase(designated)
                    || wanted.matches("0*" + number)
                    || (alias != 0 && wanted.equals(Long.toString(alias)))
                    || (wanted.matches("[A-HJ-NP-Z]\\d{4}") && TleText.catalogueNumber(wanted) == number);
        }

        /* CelesTrak writes a second name in brackets, as in ISS (ZARYA). */
        boolean isAlsoCalled(String wanted) {
            return Stream.of(name.split("[()\\[]", -1))
                    .anyMatch(part -> part.strip().equalsIgnoreCase(wanted));
        }

        @Override
        public String toString() {
            return name.isEmpty() ? Long.toString(number) : String.format(Locale.ROOT, "%.40s (%d)", name, number);
        }
    }

    private OrbitText() {}

    /**
     * Returns the newest elements of one object. Throws an IllegalArgumentException that says what is wrong.
     *
     * @param object its name, catalogue number or international designator; it counts only if there are several objects
     */
    public static TleText parse(String text, String object) {
        String clean = text.replaceAll("[\\uFEFF\\u200B]", "")
                .replace('\u00A0', ' ')
                .replace('\u2212', '-')
                // Comments go, and so do the fences of a text that was copied from a chat or a Markdown page.
                .replaceAll("(?m)^\\h*(#|//|```).*", "")
                .strip();
        require(!clean.isEmpty(), "it is empty");
        List<Entry> all = OrbitRecords.parse(clean)
                .map(records -> records.stream().flatMap(OrbitText::entries))
                .orElseGet(() -> tles(clean, "", 0))
                .toList();
        require(!all.isEmpty(), "it holds no TLE and no OMM; the object may not be in that catalogue");

        String wanted = object.strip().replaceAll("\\s+", " ");
        List<Entry> chosen = objects(all).size() == 1 || wanted.isEmpty() ? all : called(all, wanted);
        require(!chosen.isEmpty(), "it has no object \"" + wanted + "\" among its " + listed(all));
        require(
                objects(chosen).size() == 1,
                "it has " + listed(chosen)
                        + "; choose one satellite by its name or catalogue number, with orbit.object");
        return chosen.stream()
                .map(entry -> entry.elements().get())
                .max(Comparator.comparing(TleText::epoch))
                .orElseThrow();
    }

    private static List<Entry> called(List<Entry> all, String wanted) {
        List<Entry> exact = all.stream().filter(entry -> entry.isCalled(wanted)).toList();
        return exact.isEmpty()
                ? all.stream().filter(entry -> entry.isAlsoCalled(wanted)).toList()
                : exact;
    }

    private static Stream<Entry> entries(Map<String, String> fields) {
        String name = Stream.of("OBJECT_NAME", "TLE0", "NAME", "SATNAME")
                .map(key -> fields.getOrDefault(key, ""))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
        String lines = Stream.of("TLE", "TLE1", "TLE2", "LINE1", "LINE2", "TLE_LINE1", "TLE_LINE2")
                .map(key -> fields.getOrDefault(key, ""))
                .collect(Collectors.joining(" "));
        OmmFields omm = new OmmFields(fields);
        if (!lines.isBlank() && !fields.containsKey("MEAN_MOTION")) {
            // SatNOGS gives a new satellite a temporary number, which differs from the number in its TLE.
            return tles(lines, name, omm.catalogueNumber());
        } else if (fields.keySet().stream().allMatch(key -> key.equals("NAME"))) {
            // This is the name of a list, and not of an object.
            return Stream.empty();
        }
        return Stream.of(new Entry(name, omm.catalogueNumber(), 0, omm.designator(), omm::toTle));
    }

    private static Stream<Entry> tles(String text, String name, long alias) {
        return TleText.findAll(text).stream()
                .map(found -> new Entry(
                        (name.isEmpty() ? found.name() : name).replaceFirst("^0 ", ""),
                        found.number(),
                        alias,
                        found.designator(),
                        found.lines()));
    }

    private static List<Entry> objects(List<Entry> entries) {
        Set<String> seen = new HashSet<>();
        return entries.stream().filter(entry -> seen.add(entry.identity())).toList();
    }

    private static String listed(List<Entry> entries) {
        List<Entry> objects = objects(entries);
        return objects.size() + " objects: "
                + objects.stream().limit(MOST_NAMED).map(Entry::toString).collect(Collectors.joining(", "))
                + (objects.size() > MOST_NAMED ? " and more" : "");
    }
}
