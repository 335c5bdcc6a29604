package org.isacbench.channelfiles;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;

/** The arrays of an open file, by their roles. Only those that are asked for are decoded. */
final class NamedArrays {
    static final String LISTING = "The file has ";

    private static final int ARRAYS_SHOWN = 20;

    private final ArrayFile file;
    private final List<JoinedArray> arrays;
    private final RoleNames names;

    NamedArrays(ArrayFile file, Map<String, String> mapping) {
        this.file = file;
        arrays = JoinedArray.of(file);
        names = new RoleNames(arrays.stream().map(JoinedArray::name).toList(), mapping);
    }

    RoleNames names() {
        return names;
    }

    String name(Role role) {
        return match(role).name();
    }

    List<Integer> shape(Role role) {
        JoinedArray array = arrays.get(match(role).index());
        array.members().get(0).problem().ifPresent(problem -> {
            throw new InvalidInputException("array '" + array.name() + "': " + problem);
        });
        return array.shape();
    }

    /** Reads real or complex numbers. */
    Column numbers(Role role) {
        RoleNames.Match match = match(role);
        NdArray array = arrays.get(match.index()).read(file, role == Role.COEFF ? 0 : Double.NaN);
        return array instanceof ComplexArray complex
                ? new Column(match, complex.re(), complex.im())
                : new Column(match, ((RealArray) array).values(), null);
    }

    Column reals(Role role) {
        Column column = numbers(role);
        double[] im = column.im();
        if (im != null && Arrays.stream(im).anyMatch(part -> Math.abs(part) > 0)) {
            throw error("'" + name(role) + "' is complex, so it cannot be the " + role.key() + "; choose with names");
        }
        return new Column(column.source(), column.re(), null);
    }

    /** Returns a frequency in hertz, if the file has one positive value for it. */
    OptionalDouble frequency(Role role) {
        if (!names.has(role)) {
            return OptionalDouble.empty();
        }
        Column column = reals(role);
        var range = Arrays.stream(column.re()).summaryStatistics();
        double hertz =
                range.getMax() * Quantity.FREQUENCY.factor(column.source().unit());
        return range.getMin() == range.getMax() && hertz > 0 && Double.isFinite(hertz)
                ? OptionalDouble.of(hertz)
                : OptionalDouble.empty();
    }

    /** Returns a sentence with the arrays and their shapes. */
    String listing() {
        if (arrays.isEmpty()) {
            return LISTING + "no numbers";
        }
        return LISTING
                + arrays.stream().limit(ARRAYS_SHOWN).map(JoinedArray::describe).collect(Collectors.joining(", "))
                + (arrays.size() > ARRAYS_SHOWN ? " and " + (arrays.size() - ARRAYS_SHOWN) + " more" : "")
                + file.variables().stream()
                        .flatMap(array -> array.problem().map(why -> ". '" + array.name() + "' " + why).stream())
                        .findFirst()
                        .orElse("");
    }

    InvalidInputException error(String problem) {
        return new InvalidInputException(problem + ". " + listing());
    }

    private RoleNames.Match match(Role role) {
        return names.find(role).orElseThrow();
    }
}
