package org.isacbench.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A NumPy element type.
 *
 * @param kind NumPy's letter: b, i, u, f, c, S or U
 * @param bytes the stored size of an element
 */
record NpyType(ByteOrder order, char kind, int bytes) {
    private static final Pattern READABLE = Pattern.compile("([<>|=]?)(b1|[iu][1248]|f[248]|c8|c16|[SU]\\d{1,8})");

    static NpyType parse(String descr, String place) {
        Matcher matcher = READABLE.matcher(descr);
        if (!matcher.matches()) {
            boolean pickled = descr.contains("O");
            throw new ArrayFileException(
                    place,
                    "holds " + (pickled ? "pickled Python objects" : "elements of type " + descr)
                            + ", which are not read; save it as numpy.asarray(x, dtype=float), or with dtype complex or str"
                            + (pickled ? ", and a dict with numpy.savez('file.npz', **x)" : ""));
        }
        char kind = matcher.group(2).charAt(0);
        int bytes = Integer.parseInt(matcher.group(2).substring(1)) * (kind == 'U' ? 4 : 1);
        if (bytes > ArrayLimits.MAX_TEXT_BYTES) {
            throw new ArrayFileException(
                    place,
                    "has strings above the limit of " + ArrayLimits.MAX_TEXT_BYTES + " bytes; save shorter text");
        }
        return new NpyType(matcher.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, kind, bytes);
    }

    /** Returns NumPy's name, such as float32. */
    String name() {
        return switch (kind) {
            case 'b' -> "bool";
            case 'i' -> "int" + 8 * bytes;
            case 'u' -> "uint" + 8 * bytes;
            case 'f' -> "float" + 8 * bytes;
            case 'c' -> "complex" + 8 * bytes;
            default -> "str";
        };
    }

    boolean isText() {
        return kind == 'S' || kind == 'U';
    }

    /** Reads a real element, or one part of a complex one. */
    double number(ByteBuffer in) {
        return switch (kind) {
            case 'c' -> bytes == 16 ? in.getDouble() : in.getFloat();
            case 'f' -> bytes == 8 ? in.getDouble() : bytes == 4 ? in.getFloat() : half(in.getShort());
            case 'b' -> in.get() == 0 ? 0 : 1;
            case 'i' -> (double) integer(in);
            default -> unsigned(integer(in) & (-1L >>> (64 - 8 * bytes)));
        };
    }

    /** Reads a string without the zeros that pad it. */
    String text(ByteBuffer in) {
        byte[] raw = new byte[bytes];
        in.get(raw);
        Charset charset = kind == 'S'
                ? StandardCharsets.UTF_8
                : Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
        String padded = new String(raw, charset);
        int end = padded.length();
        while (end > 0 && padded.charAt(end - 1) == 0) {
            end--;
        }
        return padded.substring(0, end);
    }

    private long integer(ByteBuffer in) {
        return switch (bytes) {
            case 1 -> in.get();
            case 2 -> in.getShort();
            case 4 -> in.getInt();
            default -> in.getLong();
        };
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }

    /** Decodes IEEE 754 binary16, which Java 17 cannot. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double magnitude = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
        return bits < 0 ? -magnitude : magnitude;
    }
}
