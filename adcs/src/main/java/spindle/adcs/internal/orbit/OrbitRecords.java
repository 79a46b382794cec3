package spindle.adcs.internal.orbit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Splits JSON, XML, KVN or CSV into one record of fields for each object, whatever they are nested in.
 *
 * <p>Orekit's OMM parser does not fit here. It reads neither JSON nor CSV, and needs the leap seconds and frames that
 * flight does not load.
 */
final class OrbitRecords {
    private static final Pattern KEPT = Pattern.compile("OBJECT_NAME|OBJECT_ID|CENTER_NAME|REF_FRAME|TIME_SYSTEM"
            + "|MEAN_ELEMENT_THEORY|EPOCH|MEAN_MOTION|ECCENTRICITY|INCLINATION|RA_OF_ASC_NODE|ARG_OF_PERICENTER"
            + "|MEAN_ANOMALY|EPHEMERIS_TYPE|NORAD_CAT_ID|BSTAR|NAME|SATNAME|TLE[012]?|(TLE_)?LINE[12]");
    private static final Pattern KVN = Pattern.compile("(?i)\\b(?:EPOCH|CCSDS_OMM_VERS)\\h*=");
    private static final Pattern KVN_KEY = Pattern.compile("\\b(\\w{1,60})\\h*=");
    private static final String COLUMN = "(?:MEAN_MOTION|TLE1|(?:TLE_)?LINE1)";
    private static final Pattern CSV_HEADER =
            Pattern.compile("(?im)^.{0,2000}?(?:\\b" + COLUMN + "\"? *([,;\\t])|([,;\\t]) *\"?" + COLUMN + "\\b)");

    private final List<Map<String, String>> records = new ArrayList<>();
    private Map<String, String> open = new LinkedHashMap<>();

    private OrbitRecords() {}

    /** Returns nothing for a text that has none of these forms. Throws an IllegalArgumentException for a damaged one. */
    static Optional<List<Map<String, String>>> parse(String text) {
        OrbitRecords reader = new OrbitRecords();
        Matcher header = CSV_HEADER.matcher(text);
        if (text.startsWith("<")) {
            reader.xml(text);
        } else if (Pattern.compile("\\{|\\[\\s*[{\\]]").matcher(text).lookingAt()) {
            reader.json(text);
        } else if (KVN.matcher(text).find()) {
            reader.kvn(text);
        } else if (header.find()) {
            reader.csv(
                    text.substring(header.start()),
                    header.group(header.group(1) == null ? 2 : 1).charAt(0));
        } else {
            return Optional.empty();
        }
        reader.endRecord();
        return Optional.of(reader.records);
    }

    private void json(String text) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.END_OBJECT && !parser.getParsingContext().inObject()) {
                    endRecord();
                } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL && parser.currentName() != null) {
                    put(parser.currentName(), parser.getText());
                } else if (token == JsonToken.VALUE_STRING
                        && parser.getParsingContext().inArray()
                        && "tle"
                                .equalsIgnoreCase(
                                        parser.getParsingContext().getParent().getCurrentName())) {
                    open.merge("TLE", parser.getText(), (earlier, line) -> earlier + "\n" + line);
                }
            }
        } catch (JsonProcessingException e) {
            String where =
                    e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
            throw new IllegalArgumentException("its JSON is damaged or cut short" + where, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void xml(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        StringBuilder content = new StringBuilder();
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
            while (reader.hasNext()) {
                reader.next();
                if (reader.isCharacters()) {
                    content.append(reader.getText());
                } else if (reader.isStartElement()) {
                    content.setLength(0);
                } else if (reader.isEndElement() && reader.getLocalName().equals("segment")) {
                    endRecord();
                } else if (reader.isEndElement()) {
                    put(reader.getLocalName(), content.toString());
                }
            }
        } catch (XMLStreamException e) {
            String where =
                    e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNumber();
            throw new IllegalArgumentException("its XML is damaged or cut short" + where + "; it may be a web page", e);
        }
    }

    /* A command joins the lines, so a value ends at the next key as well as at the end of its line. */
    private void kvn(String text) {
        for (String line :
                text.lines().filter(each -> !each.strip().matches("COMMENT.*")).toList()) {
            Matcher key = KVN_KEY.matcher(line);
            boolean more = key.find();
            while (more) {
                String name = key.group(1);
                int start = key.end();
                more = key.find();
                String value = line.substring(start, more ? key.start() : line.length());
                put(name, value.replaceFirst("(\\[[^\\[\\]]{0,20}]|\\bCOMMENT\\b.*)\\s*$", ""));
            }
        }
    }

    private void csv(String text, char separator) {
        List<String> lines = text.lines()
                .filter(line -> !line.replace(separator, ' ').isBlank())
                .toList();
        List<String> names = cells(lines.get(0), separator);
        for (int row = 1; row < lines.size(); row++) {
            List<String> cells = cells(lines.get(row), separator);
            while (cells.size() > names.size() && cells.get(cells.size() - 1).isBlank()) {
                cells.remove(cells.size() - 1);
            }
            long needed = names.stream().filter(name -> !name.isBlank()).count();
            TleText.require(
                    cells.size() >= needed && cells.size() <= names.size(),
                    "row " + row + " of its CSV has " + cells.size() + " cells, and the header has " + needed);
            for (int i = 0; i < cells.size(); i++) {
                put(names.get(i), cells.get(i));
            }
            endRecord();
        }
    }

    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                cells.add(line.substring(start, i).replace("\"", ""));
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }

    /* A field that comes a second time begins the next object. */
    private void put(String name, String value) {
        String key = name.strip().toUpperCase(Locale.ROOT);
        if (KEPT.matcher(key).matches()) {
            if (open.containsKey(key)) {
                endRecord();
            }
            open.put(key, value.strip());
        }
    }

    private void endRecord() {
        if (!open.isEmpty()) {
            records.add(open);
            open = new LinkedHashMap<>();
        }
    }
}
