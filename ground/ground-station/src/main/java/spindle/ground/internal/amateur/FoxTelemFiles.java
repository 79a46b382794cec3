package spindle.ground.internal.amateur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.FrameType;
import spindle.link.internal.radio.HealthBlock;

/** The files from which FoxTelem learns a spacecraft: its properties, its frame format, and the layouts of its values. */
public final class FoxTelemFiles {
    private static final int HEADER_BYTES = 12;
    private static final String HEALTH = "rttelemetry";
    private static final String OTHER = "frame";

    /** FoxTelem finds the header's fields by these names. */
    private static final String HEADER = "satelliteId:8 type:8 resetCnt:16 uptime:32 protocolVersion:8 versionMajor:8"
            + " versionMinor:8 inSafeMode:1 inHealthMode:1 inScienceMode:1 pad:5";

    // The health tab looks for layouts of extremes. No frame carries them.
    private static final String MASTER = """
            name=NAME
            displayName=NAME
            description=A spacecraft that flies Spindle
            series=FOX
            catalogNumber=0
            model=0
            IHU_SN=0
            EXP1=0
            EXP2=0
            EXP3=0
            EXP4=0
            priority=1
            track=false
            telemetryDownlinkFreqkHz=435800.0
            minFreqBoundkHz=435790.0
            maxFreqBoundkHz=435810.0
            hasFOXDB_V3=true
            hasFrameCrc=true
            hasModeInHeader=true
            useIHUVBatt=false
            useConversionCoeffs=true
            conversionCurvesFileName=NAME_curves.csv
            measurementsFileName=measurements.csv
            passMeasurementsFileName=passmeasurements.csv
            numberOfLookupTables=0
            numberOfSources=1
            source0.name=spindle.NAME.bpsk
            source0.formatName=NAME_BPSK
            user_format=NAME_BPSK
            numberOfLayouts=4
            layout0.name=rttelemetry
            layout0.type=RT
            layout0.filename=NAME_rttelemetry.csv
            layout1.name=maxtelemetry
            layout1.type=MAX
            layout1.filename=NAME_extremes.csv
            layout2.name=mintelemetry
            layout2.type=MIN
            layout2.filename=NAME_extremes.csv
            layout3.name=frame
            layout3.type=EXP
            layout3.title=Frames without health values
            layout3.shortTitle=Frames
            layout3.filename=NAME_frame.csv
            """;

    private final String name;
    private final Map<String, String> files = new TreeMap<>();
    private final StringBuilder master = new StringBuilder();

    private FoxTelemFiles(String spacecraft) {
        name = spacecraft.replaceAll("[^A-Za-z0-9]", "_");
    }

    /** Returns each file's name and text. */
    public static Map<String, String> of(String spacecraft, int satellite, int bitRate, HealthBlock block) {
        FoxTelemFiles made = new FoxTelemFiles(spacecraft);
        made.master.append("foxId=" + satellite + "\n" + MASTER.replace("NAME", made.name));
        made.format(bitRate);
        made.frames(made.health(block));
        made.add(".MASTER", made.master.toString());
        return made.files;
    }

    private void format(int bitRate) {
        add(
                "_BPSK.format",
                String.format(Locale.ROOT, """
            name=NAME_BPSK
            mode=BPSK
            bps=%d
            frame_length=%d
            data_length=%d
            header_length=%d
            header_layout_file=NAME_header.csv
            trailer_length=96
            word_length=10
            sync_word_length=31
            rs_words=3
            rs_padding=0,0,0
            """, bitRate, Frame.BYTES + 96, Frame.BYTES, HEADER_BYTES)
                        .replace("NAME", name));
        Layout header = new Layout("header");
        for (String field : HEADER.split(" ", -1)) {
            String[] nameAndBits = field.split(":", -1);
            header.hidden(nameAndBits[0], Integer.parseInt(nameAndBits[1]));
        }
        add("_header.csv", header.text());
    }

    /** Returns the payload's length. FoxTelem's payload begins with the frame count, which is not in Golf's header. */
    private int health(HealthBlock block) {
        Layout layout = new Layout("RT").frameCount();
        StringBuilder curves = new StringBuilder("name,a,bx,cx^2,dx^3,ex^4,fx^5,description\n");
        List<List<String>> tables = new ArrayList<>();
        for (HealthBlock.Field field : block.fields()) {
            if (field instanceof HealthBlock.State state) {
                if (!tables.contains(state.names())) {
                    tables.add(state.names());
                }
                layout.shown(field.name(), Byte.SIZE, "", "states" + tables.indexOf(state.names()), field.channel());
            } else if (field instanceof HealthBlock.Quantity quantity) {
                String curve = "scale_" + field.name();
                curves.append(curve + "," + quantity.least() + "," + quantity.step() + ",0,0,0,0,linear\n");
                String display = quantity.decimals() == 0 ? "INT" : "FLOAT" + quantity.decimals();
                double invalid = quantity.least() + quantity.step() * HealthBlock.Quantity.INVALID;
                String help = String.format(Locale.ROOT, "%s; %.3f means no valid value", field.channel(), invalid);
                layout.shown(field.name(), Short.SIZE, quantity.unit(), curve + "|" + display, help);
            }
        }
        master.append("numberOfStringLookupTables=" + tables.size() + "\n");
        for (int i = 0; i < tables.size(); i++) {
            List<String> names = tables.get(i);
            String rows = IntStream.range(0, names.size())
                    .mapToObj(index -> index + "," + names.get(index) + "\n")
                    .collect(Collectors.joining());
            master.append("stringLookupTable" + i + "=states" + i + "\n");
            master.append("stringLookupTable" + i + ".filename=" + add("_states" + i + ".tab", rows) + "\n");
        }
        add("_curves.csv", curves.toString());
        add("_" + HEALTH + ".csv", layout.text());
        return Short.BYTES + HealthBlock.BYTES;
    }

    /** FoxTelem indexes the frame layouts by type, from 0, and calls a frame corrupt if its layout has no payload. */
    private void frames(int healthBytes) {
        add("_" + OTHER + ".csv", new Layout("EXP").frameCount().text());
        add("_extremes.csv", new Layout("MAX").hidden("unused", Byte.SIZE).text());
        int types = 1
                + Arrays.stream(FrameType.values())
                        .mapToInt(type -> type.number)
                        .max()
                        .orElseThrow();
        master.append("numberOfFrameLayouts=" + types + "\n");
        for (int type = 0; type < types; type++) {
            boolean health = FrameType.hasHealthBlock(type);
            String payload = health ? HEALTH : OTHER;
            String file = add(
                    "_" + payload + ".frame",
                    "number_of_payloads=1\npayload0.name=" + payload + "\npayload0.length="
                            + (health ? healthBytes : Short.BYTES) + "\n");
            master.append("frameLayout" + type + ".name=" + FrameType.name(type) + "\n");
            master.append("frameLayout" + type + ".filename=" + file + "\n");
        }
    }

    private String add(String ending, String text) {
        files.put(name + ending, text);
        return name + ending;
    }

    /** A table of fields in their order. FoxTelem splits its lines at commas, and allows no empty cell. */
    private static final class Layout {
        private final String type;
        private final List<String> rows = new ArrayList<>();
        private final Map<String, Integer> linesInModule = new LinkedHashMap<>();

        Layout(String type) {
            this.type = type;
        }

        Layout frameCount() {
            return shown("obc_frame_count", Short.SIZE, "", "INT", "Rises by one with each frame");
        }

        Layout hidden(String field, int bits) {
            return row(field, bits, "-", 0, "NONE", 0, 0, 0, field, field);
        }

        /** The name's first word is the module, which is a box on the screen, and the rest is the label in it. */
        Layout shown(String field, int bits, String unit, String conversion, String help) {
            String[] words = field.split("_", 2);
            int line = linesInModule.merge(words[0], 1, Integer::sum);
            int module = List.copyOf(linesInModule.keySet()).indexOf(words[0]) + 1;
            String label = words[1].replace('_', ' ');
            return row(field, bits, unit.isEmpty() ? "-" : unit, conversion, words[0], module, line, 0, label, help);
        }

        String text() {
            return rows.size() + ",TYPE,FIELD,BITS,UNIT,CONVERSION,MODULE,MODULE_NUM,MODULE_LINE,LINE_TYPE,SHORT_NAME,"
                    + "DESCRIPTION\n" + String.join("", rows);
        }

        private Layout row(Object... cells) {
            rows.add(Arrays.stream(cells)
                    .map(cell -> cell.toString().replace(',', ' '))
                    .collect(Collectors.joining(",", rows.size() + "," + type + ",", "\n")));
            return this;
        }
    }
}
