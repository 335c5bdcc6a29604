package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.Shapes;
import org.isacbench.arrays.Variable;

/**
 * One array, or the elements of a struct or cell array joined along a new first axis: {@code c(1).coeff} and
 * {@code c(2).coeff} make {@code c(:).coeff}. Elements may differ in their last axis, as users do in their paths.
 */
record JoinedArray(String name, List<Variable> members) {
    private static final Pattern INDEX = Pattern.compile("(?<=[({])\\d+(?=[)}])");

    /** Returns a file's arrays but for text. */
    static List<JoinedArray> of(ArrayFile file) {
        Map<String, List<Variable>> groups = new LinkedHashMap<>();
        for (Variable variable : file.variables()) {
            if (variable.kind() != Variable.Kind.TEXT) {
                groups.computeIfAbsent(INDEX.matcher(variable.name()).replaceFirst(":"), unused -> new ArrayList<>())
                        .add(variable);
            }
        }
        return groups.entrySet().stream()
                .map(group -> new JoinedArray(group.getKey(), group.getValue()))
                .toList();
    }

    List<Integer> shape() {
        if (members.size() == 1) {
            return members.get(0).shape();
        }
        List<Integer> shape = new ArrayList<>(List.of(members.size()));
        shape.addAll(largest());
        return shape;
    }

    String describe() {
        Variable first = members.get(0);
        return name + " " + (members.size() == 1 ? first.shapeText() : Shapes.text(shape())) + " " + first.type();
    }

    /** Reads the values. Shorter elements are filled up with {@code padding}. */
    NdArray read(ArrayFile file, double padding) {
        if (members.size() == 1) {
            return file.read(members.get(0).name());
        }
        List<Integer> full = largest();
        PathLimits.checkJoinedSize(name, members.size() * Shapes.count(full));
        int each = (int) Shapes.count(full);
        int width = full.isEmpty() ? 1 : full.get(full.size() - 1);
        List<Integer> leading = full.subList(0, Math.max(0, full.size() - 1));
        boolean complex = members.stream().anyMatch(member -> member.kind() == Variable.Kind.COMPLEX);
        double[] re = new double[members.size() * each];
        double[] im = new double[complex ? re.length : 0];
        Arrays.fill(re, padding);
        for (int i = 0; i < members.size(); i++) {
            NdArray member = file.read(members.get(i).name());
            List<Integer> own = Axes.squeezed(member.shape());
            if (member.size() == 0) {
                continue;
            }
            if (!own.equals(leading)
                    && (own.isEmpty() || !own.subList(0, own.size() - 1).equals(leading))) {
                throw new InvalidInputException("'" + members.get(i).name() + "' is " + Shapes.text(member.shape())
                        + " but another element is " + Shapes.text(full) + "; let only their last axis differ");
            }
            int length = member.size() / (each / width);
            int start = i * each;
            IntStream.range(0, each / width).forEach(row -> {
                if (member instanceof ComplexArray parts) {
                    System.arraycopy(parts.re(), row * length, re, start + row * width, length);
                    System.arraycopy(parts.im(), row * length, im, start + row * width, length);
                } else if (member instanceof RealArray real) {
                    System.arraycopy(real.values(), row * length, re, start + row * width, length);
                }
            });
        }
        return complex ? new ComplexArray(shape(), re, im) : new RealArray(shape(), re);
    }

    private List<Integer> largest() {
        return members.stream()
                .map(member -> Axes.squeezed(member.shape()))
                .max(Comparator.comparingDouble(Shapes::count))
                .orElseThrow();
    }
}
