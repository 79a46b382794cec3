package spindle.wheeltool.internal;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bytes written as hex, in the spellings of terminals, analysers, dump tools and source code. */
final class HexText {
    private static final Pattern SEPARATORS =
            Pattern.compile("[\\s\\p{Z}\\p{Cf},;:|_'\"{}\\[\\]()<>=\\-]+|(?=\\\\x|0[xX]|[$%])");
    private static final Pattern MARKED = Pattern.compile("(?:0[xX]|\\\\x|[$%])(\\p{XDigit}+)|(\\p{XDigit}+)[hH]");
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*[mK]");
    private static final Pattern COMMENT = Pattern.compile("(#|//).*");
    private static final Pattern TIME =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d[T ])?\\d\\d:\\d\\d:\\d\\d[.,]\\d+Z?|^\\W*\\d+\\.\\d+");
    private static final Pattern OFFSET = Pattern.compile("\\s*(?:0x)?(\\p{XDigit}{4,8})(:\\s|\\s|$)\\s*(.*)");
    private static final Pattern LITERAL = Pattern.compile("\\bb(['\"])(.*)\\1");
    private static final Pattern IN_LITERAL = Pattern.compile("\\\\x(\\p{XDigit}{2})|\\\\(.)|.");

    private HexText() {}

    /** Reads words that must all be hex. */
    static byte[] strict(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        words(text, "", false, bytes);
        return bytes.toByteArray();
    }

    /** Reads a capture, leaving out its comments, time stamps, labels, and a dump's offsets and text column. */
    static byte[] capture(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        boolean dump = false;
        int number = 0;
        for (String whole : COLOUR.matcher(text).replaceAll("").lines().toList()) {
            number++;
            Matcher literal = LITERAL.matcher(whole);
            if (!whole.stripLeading().startsWith("#") && literal.find()) {
                python(literal.group(2), bytes);
                continue;
            }
            String line = TIME.matcher(COMMENT.matcher(whole).replaceFirst("")).replaceAll(" ");
            Matcher offset = OFFSET.matcher(line);
            if (offset.matches()
                    && (dump
                            || offset.group(2).startsWith(":")
                            || offset.group(1).matches("0+"))) {
                dump = true;
                // The text column follows a gap of two spaces, but hexdump has such a gap in mid-row too.
                line = offset.group(3)
                        .replaceFirst("^((?:\\p{XDigit}{2} ){8}) (?=\\p{XDigit}{2}( |$))", "$1")
                        .replaceFirst("  .*", "");
            } else if (dump && line.strip().equals("*")) {
                throw new IllegalArgumentException(
                        "line " + number + ": the dump leaves out repeated rows; make it with -v");
            }
            words(line, "line " + number + ": ", true, bytes);
        }
        return bytes.toByteArray();
    }

    private static void words(String line, String place, boolean labels, ByteArrayOutputStream bytes) {
        int before = bytes.size();
        for (String word : SEPARATORS.split(line, -1)) {
            Matcher marked = MARKED.matcher(word);
            String digits = word;
            if (marked.matches()) {
                digits = marked.group(marked.group(1) == null ? 2 : 1);
            }
            if (digits.matches("\\p{XDigit}")) {
                digits = "0" + digits;
            }
            if (digits.length() % 2 == 0 && digits.matches("\\p{XDigit}*")) {
                bytes.writeBytes(HexFormat.of().parseHex(digits));
            } else if (!labels
                    || bytes.size() > before
                    || !word.matches("\\p{L}[\\p{L}\\d.]*")
                    || word.matches("\\p{XDigit}{4}.*")) {
                String shown = word.substring(0, Math.min(word.length(), 20)).replaceAll("\\p{C}", "?");
                throw new IllegalArgumentException(place + shown + " is not hex; a byte is two digits, such as c0");
            }
        }
    }

    private static void python(String literal, ByteArrayOutputStream bytes) {
        IN_LITERAL.matcher(literal).results().forEach(part -> {
            if (part.group(1) != null) {
                bytes.write(Integer.parseInt(part.group(1), 16));
            } else if (part.group(2) != null) {
                bytes.write(part.group(2)
                        .replace('n', '\n')
                        .replace('r', '\r')
                        .replace('t', '\t')
                        .charAt(0));
            } else {
                bytes.write(part.group().charAt(0));
            }
        });
    }
}
