package spindle.wheeltool.internal.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** One HTML page that needs no other file and runs no script. All that it is given is shown as text. */
public final class Page {
    /** A stretch of time with a name. */
    public record Span(double from, double to, String name) {}

    /** A moment with a name. One that is alarming is drawn in red. */
    public record Mark(double at, String name, boolean alarming) {}

    private static final String[] COLOURS = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777"};
    private static final int LEFT = 70;
    private static final int RIGHT = 945;
    private static final int BOTTOM = 190;
    private static final String STYLE = """
            :root{color-scheme:light dark}body{font:15px system-ui,sans-serif;max-width:960px;margin:2em auto;padding:0 1em}
            h2{font-size:1.05em;margin:1.6em 0 .3em}h2 span{font-weight:400;margin-left:1em}svg{width:100%}
            text{font-size:12px;fill:currentColor}line{stroke:#8884}polyline{fill:none;stroke-width:1.4}
            table{border-collapse:collapse;width:100%}td,th{text-align:left;vertical-align:top;padding:.2em .8em .2em 0;
            border-bottom:1px solid #8884}td:last-child{overflow-wrap:anywhere}""";

    private final StringBuilder html = new StringBuilder();

    private List<Span> shaded = List.of();
    private List<Mark> marks = List.of();

    public Page(String title) {
        put("<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport content='width=device-width'>");
        put("<title>%s</title><style>%s</style><h1>%1$s</h1>", text(title), STYLE);
    }

    public Page paragraph(String words) {
        return put("<p>%s</p>", text(words));
    }

    public Page table(String title, List<String> headings, List<List<String>> rows) {
        put("<h2>%s</h2><table><tr>", text(title));
        headings.forEach(heading -> put("<th>%s", text(heading)));
        for (List<String> row : rows) {
            put("<tr>");
            row.forEach(cell -> put("<td>%s", text(cell)));
        }
        return put("</table>");
    }

    /** Gives each later plot a grey band for each span, and an upright line for each mark. */
    public Page marking(List<Span> spans, List<Mark> moments) {
        shaded = spans;
        marks = moments;
        return this;
    }

    /** Adds a plot of some curves, unless none has a point. */
    public Page plot(String title, String xUnit, List<Series> curves) {
        return plot(title, xUnit, curves, Double.NaN);
    }

    /** The same, on the time scale of a strip that ends at a given time. */
    public Page plot(String title, String xUnit, List<Series> curves, double end) {
        List<double[]> all =
                curves.stream().flatMap(curve -> curve.points().stream()).toList();
        if (all.isEmpty()) {
            return this;
        }
        Axis x = end > 0
                ? new Axis(0, end, LEFT, RIGHT)
                : Axis.over(all.stream().mapToDouble(point -> point[0]), 0, LEFT, RIGHT);
        Axis y = Axis.over(all.stream().mapToDouble(point -> point[1]), 0.05, BOTTOM, 8);
        put("<h2>%s", text(title));
        for (int i = 0; i < curves.size(); i++) {
            put(
                    "<span style='color:%s'>%s</span>",
                    colour(i), text(curves.get(i).name()));
        }
        put("</h2><svg viewBox='0 0 970 212' role=img>");
        for (Span span : shaded) {
            put(
                    "<rect x='%.1f' y='8' width='%.1f' height='%d' fill='#8883'><title>%s</title></rect>",
                    x.pixel(span.from()), x.pixel(span.to()) - x.pixel(span.from()), BOTTOM - 8, text(span.name()));
        }
        for (Mark mark : marks) {
            put(
                    "<path d='M%.1f 8V%d' stroke='%s' stroke-width='1.5' stroke-dasharray='%s'><title>%s</title></path>",
                    x.pixel(mark.at()),
                    BOTTOM,
                    mark.alarming() ? "#e00" : "#888",
                    mark.alarming() ? "none" : "3 3",
                    text(mark.name()));
        }
        for (BigDecimal tick : y.ticks(5)) {
            double at = y.pixel(tick.doubleValue());
            put("<line x1='%d' x2='%d' y1='%.1f' y2='%3$.1f'/>", LEFT, RIGHT, at);
            put("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 6, at + 4, tick.toPlainString());
        }
        for (BigDecimal tick : x.ticks(9)) {
            double at = x.pixel(tick.doubleValue());
            put("<line y1='8' y2='%d' x1='%.1f' x2='%2$.1f'/>", BOTTOM, at);
            put("<text x='%.1f' y='206' text-anchor='middle'>%s %s</text>", at, tick.toPlainString(), text(xUnit));
        }
        for (int i = 0; i < curves.size(); i++) {
            put("<polyline stroke='%s' points='", colour(i));
            curves.get(i)
                    .points()
                    .forEach(point -> html.append(tenths(x.pixel(point[0])))
                            .append(',')
                            .append(tenths(y.pixel(point[1])))
                            .append('\n'));
            put("'/>");
        }
        return put("</svg>");
    }

    /** Adds a strip of named spans, on the time scale of the plots. */
    public Page strip(String title, List<Span> spans, double end) {
        Axis x = new Axis(0, end, LEFT, RIGHT);
        List<String> names = spans.stream().map(Span::name).distinct().toList();
        put("<h2>%s", text(title));
        names.forEach(name -> put("<span style='color:%s'>%s</span>", colour(names.indexOf(name)), text(name)));
        put("</h2><svg viewBox='0 0 970 26' role=img>");
        for (Span span : spans) {
            put(
                    "<rect x='%.1f' width='%.1f' height='24' fill='%s'><title>%s</title></rect>",
                    x.pixel(span.from()),
                    x.pixel(span.to()) - x.pixel(span.from()),
                    colour(names.indexOf(span.name())),
                    text(span.name()));
        }
        return put("</svg>");
    }

    public void write(Path file) throws IOException {
        Files.writeString(file, html);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the bench's only use of its library.
    private Page put(String format, Object... values) {
        html.append(String.format(Locale.ROOT, format, values)).append('\n');
        return this;
    }

    private static double tenths(double pixels) {
        return Math.rint(10 * pixels) / 10;
    }

    private static String colour(int index) {
        return COLOURS[index % COLOURS.length];
    }

    private static String text(String words) {
        return words.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
