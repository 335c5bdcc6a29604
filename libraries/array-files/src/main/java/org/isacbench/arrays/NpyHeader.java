package org.isacbench.arrays;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The start of a .npy file, in versions 1 to 3 of numpy.lib.format.
 *
 * @param descr the element type, such as {@code <c16}
 */
record NpyHeader(String descr, boolean fortranOrder, List<Integer> shape) {
    static final String MAGIC = "\223NUMPY";
    private static final int MAX_BYTES = 65_535;
    private static final int ALIGNMENT = 64;
    private static final int PREAMBLE_BYTES = 10;
    private static final Pattern DESCR = field("descr", "(\\[|['\"][^'\"]{0,40}['\"])");
    private static final Pattern FORTRAN_ORDER = field("fortran_order", "(True|False)");
    private static final Pattern SHAPE = field("shape", "\\(([\\d\\s,L]*)\\)");

    static NpyHeader read(DataInputStream in, String place) throws IOException {
        byte[] magic = in.readNBytes(MAGIC.length());
        int version = in.readUnsignedShort() >> 8;
        if (!MAGIC.equals(new String(magic, StandardCharsets.ISO_8859_1)) || version < 1 || version > 3) {
            throw new ArrayFileException(place, "is not in version 1, 2 or 3 of the .npy format; save it with NumPy");
        }
        int length = version == 1
                ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
                : Integer.reverseBytes(in.readInt());
        if (length < 0 || length > MAX_BYTES) {
            throw new ArrayFileException(
                    place, "has a header above the limit of " + MAX_BYTES + " bytes; save a plain array");
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        String descr = value(DESCR, text, place);
        if (descr.equals("[")) {
            throw new ArrayFileException(place, "is a structured array; save each field as an array of its own");
        }
        return new NpyHeader(
                descr.substring(1, descr.length() - 1),
                value(FORTRAN_ORDER, text, place).equals("True"),
                parseShape(value(SHAPE, text, place), place));
    }

    byte[] encode() {
        String lengths = shape.stream().map(length -> length + ",").collect(Collectors.joining(" "));
        String text = "{'descr': '" + descr + "', 'fortran_order': " + (fortranOrder ? "True" : "False")
                + ", 'shape': (" + lengths + "), }";
        String padded = text + " ".repeat(Math.floorMod(-(PREAMBLE_BYTES + text.length() + 1), ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(PREAMBLE_BYTES + padded.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) padded.length())
                .put(padded.getBytes(StandardCharsets.ISO_8859_1))
                .array();
    }

    private static Pattern field(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
    }

    private static String value(Pattern field, String header, String place) {
        Matcher matcher = field.matcher(header);
        if (!matcher.find()) {
            throw ArrayFileException.damaged(place, "its header lacks the type, order or shape");
        }
        return matcher.group(1);
    }

    private static List<Integer> parseShape(String text, String place) {
        List<String> lengths = Pattern.compile("\\d+")
                .matcher(text)
                .results()
                .map(match -> match.group())
                .toList();
        if (lengths.size() > ArrayLimits.MAX_AXES || lengths.stream().anyMatch(length -> length.length() > 9)) {
            throw new ArrayFileException(
                    place,
                    "is above the limit of " + ArrayLimits.MAX_AXES
                            + " axes, each shorter than 10^9; save a smaller part");
        }
        return lengths.stream().map(Integer::valueOf).toList();
    }
}
