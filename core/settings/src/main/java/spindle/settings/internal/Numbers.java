package spindle.settings.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people type them: decimal or {@code 0x} hex, with or without a sign. */
public final class Numbers {
    private static final Pattern HEX = Pattern.compile("([-+]?)0[xX](\\p{XDigit}{1,16})");
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

    private Numbers() {}

    /** Reads a whole number, which may be written as {@code 115200.0}. */
    public static OptionalLong integer(String word) {
        try {
            return exact(word)
                    .map(number -> OptionalLong.of(number.longValueExact()))
                    .orElse(OptionalLong.empty());
        } catch (ArithmeticException notWhole) {
            return OptionalLong.empty();
        }
    }

    /** Reads a finite number. */
    public static OptionalDouble real(String word) {
        double value = exact(word).map(BigDecimal::doubleValue).orElse(Double.NaN);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Writes a number without an exponent or needless zeros. */
    public static String plain(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : String.valueOf(number);
    }

    private static Optional<BigDecimal> exact(String word) {
        String text = word.strip().replace('\u2212', '-');
        Matcher hex = HEX.matcher(text);
        if (hex.matches()) {
            return Optional.of(new BigDecimal(new BigInteger(hex.group(1) + hex.group(2), 16)));
        }
        return DECIMAL.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }
}
