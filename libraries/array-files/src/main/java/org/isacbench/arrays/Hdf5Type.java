package org.isacbench.arrays;

import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The type of an HDF5 dataset's elements. */
final class Hdf5Type {
    private static final Set<String> REAL_PARTS = Set.of("r", "re", "real");
    private static final Set<String> IMAGINARY_PARTS = Set.of("i", "im", "imag", "imaginary");
    private static final Map<Integer, Integer> IEEE_MANTISSA_BITS = Map.of(2, 10, 4, 23, 8, 52);
    private static final List<String> CLASSES = List.of(
            "integer",
            "float",
            "time",
            "string",
            "bit field",
            "opaque",
            "compound",
            "reference",
            "enum",
            "ragged",
            "array");
    private static final int COMPLEX_CLASS = 11;
    private static final int PREFIX_BYTES = 8;

    private final boolean complex;
    /** For HDF5 2.0's own complex numbers, the type of each part. */
    private final DataType parsed;

    /** A number within an element. */
    record Part(NpyType type, int offset) {}

    Hdf5Type(ByteBuffer message) {
        complex = (message.get(0) & 0xf) == COMPLEX_CLASS;
        message.position(complex ? PREFIX_BYTES : 0);
        ByteBuffer copy = ByteBuffer.allocate(message.remaining()).put(message).flip();
        // libver='latest' writes versions 4 and 5, which only add kinds of type to 3, the last that jhdf knows.
        int version = copy.get(0) >> 4 & 0xf;
        if (version == 4 || version == 5) {
            copy.put(0, (byte) (0x30 | (copy.get(0) & 0xf)));
        }
        // h5py calls any bytes ASCII, which reading them as UTF-8 leaves as it is.
        if ((copy.get(0) & 0xf) == StringData.CLASS_ID) {
            copy.put(1, (byte) (0x10 | (copy.get(1) & 0xf)));
        }
        parsed = DataType.readDataType(copy.order(ByteOrder.LITTLE_ENDIAN));
    }

    DataType parsed() {
        return parsed;
    }

    int bytes() {
        return parsed.getSize() * (complex ? 2 : 1);
    }

    boolean isText() {
        return parsed instanceof StringData
                || (parsed instanceof VariableLength varying && varying.isVariableLengthString());
    }

    boolean isReference() {
        return parsed instanceof Reference;
    }

    String name() {
        return CLASSES.get(parsed.getDataClass());
    }

    /** Says why elements that are neither numbers nor text are not read. */
    String problem() {
        return parsed instanceof FloatingPoint || parsed instanceof FixedPoint
                ? "holds numbers of an unusual precision, in " + bytes() + " bytes; save it as float64"
                : "holds elements of HDF5's " + name() + " type, which are neither plain numbers nor text; save each "
                        + "part as an array of its own, as float64 or complex128";
    }

    /** Returns the number in an element, or its real and imaginary parts; none if elements are something else. */
    List<Part> parts() {
        if (parsed instanceof CompoundDataType compound) {
            List<Part> found = Stream.of(REAL_PARTS, IMAGINARY_PARTS)
                    .flatMap(names -> member(names).stream())
                    .toList();
            return found.size() == 2 && compound.getMembers().size() == 2 ? found : List.of();
        }
        return number(parsed)
                .map(number -> complex
                        ? List.of(new Part(number, 0), new Part(number, number.bytes()))
                        : List.of(new Part(number, 0)))
                .orElse(List.of());
    }

    /** Returns the number that a compound type has under one of some names, in any letter case. */
    Optional<Part> member(Set<String> names) {
        return ((CompoundDataType) parsed)
                .getMembers().stream()
                        .filter(member -> names.contains(member.getName().toLowerCase(Locale.ROOT)))
                        .findFirst()
                        .flatMap(member ->
                                number(member.getDataType()).map(number -> new Part(number, member.getOffset())));
    }

    private static Optional<NpyType> number(DataType type) {
        int bytes = type.getSize();
        if (Integer.bitCount(bytes) != 1 || bytes > Long.BYTES) {
            return Optional.empty();
        }
        if (type instanceof FloatingPoint real
                && IEEE_MANTISSA_BITS.getOrDefault(bytes, -1) == real.getMantissaSize()) {
            return Optional.of(new NpyType(real.getByteOrder(), 'f', bytes));
        }
        if (type instanceof FixedPoint whole && whole.getBitPrecision() == Byte.SIZE * bytes) {
            return Optional.of(new NpyType(whole.getByteOrder(), whole.isSigned() ? 'i' : 'u', bytes));
        }
        // PyTables stores flags as bit fields, and h5py as an enumeration.
        if (type instanceof Reference || (type instanceof BitField && bytes == 1)) {
            return Optional.of(new NpyType(ByteOrder.LITTLE_ENDIAN, 'u', bytes));
        }
        return type instanceof EnumDataType choice ? number(choice.getBaseType()) : Optional.empty();
    }
}
