package org.isacbench.api;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Converts what users type to the values of parameters. */
final class Values {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
    private static final char UNICODE_MINUS = '−';

    private Values() {}

    /** A value of the wrong kind. The message says what was expected. */
    static final class Mismatch extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Mismatch(String expected) {
            super(expected);
        }
    }

    static int integer(Object raw, Parameter.Range range) {
        double value = number(raw);
        if (value != Math.rint(value) || value < range.low() || value > range.high()) {
            throw new Mismatch("a whole number " + describe(range));
        }
        return (int) value;
    }

    static double real(Object raw, Parameter.Range range) {
        double value = number(raw);
        if (!Double.isFinite(value) || value < range.low() || value > range.high()) {
            throw new Mismatch("a number " + describe(range));
        }
        return value;
    }

    static boolean flag(Object raw) {
        return switch (raw.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new Mismatch("true or false");
        };
    }

    static String choice(Object raw, List<String> words) {
        return words.stream()
                .filter(raw.toString().strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new Mismatch("one of " + String.join(", ", words)));
    }

    static String text(Object raw) {
        if (raw instanceof Collection<?> || raw instanceof Map<?, ?>) {
            throw new Mismatch("text");
        }
        return raw.toString();
    }

    static List<Double> reals(Object raw) {
        List<Double> values = items(raw).stream().map(Values::number).toList();
        if (!values.stream().allMatch(Double::isFinite)) {
            throw new Mismatch("a list of numbers, such as [1, 2.5]");
        }
        return values;
    }

    static List<String> texts(Object raw) {
        return items(raw).stream().map(Values::text).toList();
    }

    static Map<String, String> textMap(Object raw) {
        return mapping(raw, Values::text);
    }

    static Map<String, Object> valueMap(Object raw) {
        return mapping(raw, Values::textOrList);
    }

    private static Object textOrList(Object raw) {
        if (raw instanceof Map<?, ?>) {
            throw new Mismatch("a mapping of numbers, texts and lists, with no mapping inside it");
        }
        return raw instanceof List<?> list
                ? list.stream().map(Values::textOrList).toList()
                : text(raw);
    }

    private static <T> Map<String, T> mapping(Object raw, Function<Object, T> convert) {
        if (!(raw instanceof Map<?, ?> map)) {
            throw new Mismatch("a mapping, such as {key: value}");
        }
        Map<String, T> values = new TreeMap<>();
        map.forEach((key, value) -> values.put(text(key), convert.apply(value)));
        return Collections.unmodifiableMap(values);
    }

    private static List<?> items(Object raw) {
        return raw instanceof List<?> list ? list : List.of(raw);
    }

    /** Returns NaN for anything but a number. Adding 0 turns -0.0, which would be another setting, into 0.0. */
    private static double number(Object raw) {
        if (raw instanceof Number number) {
            return number.doubleValue() + 0.0;
        }
        String text = raw.toString().strip().replace(UNICODE_MINUS, '-');
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text) + 0.0 : Double.NaN;
    }

    private static String describe(Parameter.Range range) {
        return "from " + plain(range.low()) + " to " + plain(range.high());
    }

    private static String plain(double value) {
        boolean readable = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10);
        return readable ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
