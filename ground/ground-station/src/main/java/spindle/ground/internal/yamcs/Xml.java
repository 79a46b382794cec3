package spindle.ground.internal.yamcs;

import java.util.ArrayList;
import java.util.List;

/** An XML element, built from the top down. */
final class Xml {
    private final String name;
    private final List<Object> attributes;
    private final List<Xml> children = new ArrayList<>();
    private String text = "";

    /** Takes the attributes as alternating names and values. */
    Xml(String name, Object... attributes) {
        this.name = name;
        this.attributes = List.of(attributes);
    }

    /** Adds a child, and returns it. */
    Xml add(String child, Object... itsAttributes) {
        Xml added = new Xml(child, itsAttributes);
        children.add(added);
        return added;
    }

    void text(String content) {
        text = content;
    }

    String document() {
        StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        write(out, "");
        return out.toString();
    }

    private void write(StringBuilder out, String indent) {
        out.append(indent).append('<').append(name);
        for (int i = 0; i < attributes.size(); i += 2) {
            out.append(' ')
                    .append(attributes.get(i))
                    .append("=\"")
                    .append(escape(attributes.get(i + 1)))
                    .append('"');
        }
        if (!children.isEmpty()) {
            out.append(">\n");
            children.forEach(child -> child.write(out, indent + "  "));
            out.append(indent).append("</").append(name).append(">\n");
        } else {
            out.append(text.isEmpty() ? "/>\n" : ">" + escape(text) + "</" + name + ">\n");
        }
    }

    /** Gives plain ASCII, which reads the same whatever encoding it is printed in. */
    private static String escape(Object value) {
        StringBuilder out = new StringBuilder();
        value.toString().codePoints().forEach(c -> {
            if (c < ' ' || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF) {
                out.append(' ');
            } else {
                out.append(c > '~' || "<>&\"".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c));
            }
        });
        return out.toString();
    }
}
