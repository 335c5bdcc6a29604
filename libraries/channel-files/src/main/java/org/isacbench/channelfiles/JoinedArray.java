package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.Shapes;
import org.isacbench.arrays.Variable;

/**
 * One array, or the elements of a struct or cell array joined along a new first axis: {@code c(1).coeff} and
 * {@code c(2).coeff} make {@code c(:).coeff}. Elements may differ in their lengths, as users do in their paths.
 */
record JoinedArray(String name, ArrayFile file, List<Variable> members) {
    private static final Pattern INDEX = Pattern.compile("(?<=[({])\\d+(?=[)}])");

    /** Returns a file's arrays but for text. */
    static List<JoinedArray> of(ArrayFile file) {
        Map<String, List<Variable>> groups = new LinkedHashMap<>();
        for (Variable variable : file.variables()) {
            if (variable.kind() != Variable.Kind.TEXT) {
                groups.computeIfAbsent(joinedName(variable.name()), unused -> new ArrayList<>())
                        .add(variable);
            }
        }
        groups.values()
                .forEach(members -> members.sort(Comparator.comparingInt(
                                (Variable member) -> member.name().length())
                        .thenComparing(Variable::name)));
        return groups.entrySet().stream()
                .map(group -> new JoinedArray(group.getKey(), file, group.getValue()))
                .toList();
    }

    static String joinedName(String member) {
        return INDEX.matcher(member).replaceFirst(":");
    }

    JoinedArray named(String other) {
        return new JoinedArray(other, file, members);
    }

    boolean isJoined() {
        return members.size() > 1;
    }

    boolean isComplex() {
        return members.stream().anyMatch(member -> member.kind() == Variable.Kind.COMPLEX);
    }

    /** Returns the lengths above 1 of the struct or cell array, if its format keeps them. */
    List<Integer> containerShape() {
        return isJoined()
                ? Axes.squeezed(file.containerShape(name.substring(0, name.indexOf(':') - 1))
                        .orElse(List.of()))
                : List.of();
    }

    List<Integer> shape() {
        return isJoined()
                ? Stream.concat(Stream.of(members.size()), memberShape().stream())
                        .toList()
                : memberShape();
    }

    /** Returns the shape that holds each element. */
    List<Integer> memberShape() {
        return isJoined() ? extremeShape(Math::max) : members.get(0).shape();
    }

    /** Returns the lengths up to which every element that is not empty has values, for the axes that are longer than 1. */
    List<Integer> filledShape() {
        List<Integer> shape = shape();
        List<Integer> least = isJoined()
                ? Stream.concat(Stream.of(members.size()), extremeShape(Math::min).stream())
                        .toList()
                : shape;
        return IntStream.range(0, shape.size())
                .filter(i -> shape.get(i) != 1)
                .mapToObj(least::get)
                .toList();
    }

    private List<Integer> extremeShape(IntBinaryOperator extreme) {
        List<List<Integer>> shapes =
                memberShapes().stream().filter(shape -> !shape.contains(0)).toList();
        if (shapes.isEmpty()) {
            return List.of(0);
        }
        return IntStream.range(0, shapes.stream().mapToInt(List::size).max().orElseThrow())
                .mapToObj(axis -> shapes.stream()
                        .mapToInt(shape -> length(shape, axis))
                        .reduce(extreme)
                        .orElseThrow())
                .toList();
    }

    /** Where some elements are rows and others columns, all are vectors. */
    private List<List<Integer>> memberShapes() {
        List<List<Integer>> shapes = members.stream().map(Variable::shape).toList();
        boolean mixedVectors = shapes.stream()
                        .allMatch(shape -> shape.contains(0) || (shape.size() == 2 && shape.contains(1)))
                && IntStream.of(0, 1).allMatch(axis -> shapes.stream().anyMatch(shape -> length(shape, axis) > 1));
        return mixedVectors ? shapes.stream().map(Axes::squeezed).toList() : shapes;
    }

    private static int length(List<Integer> shape, int axis) {
        return axis < shape.size() ? shape.get(axis) : 1;
    }

    String describe() {
        Variable first = members.get(0);
        return name + " " + (isJoined() ? Shapes.text(shape()) : first.shapeText()) + " " + first.type();
    }

    /** Reads the values. Shorter elements are filled up with {@code padding}. */
    NdArray read(double padding) {
        if (!isJoined()) {
            return file.read(members.get(0).name());
        }
        List<Integer> full = memberShape();
        PathLimits.checkJoinedSize(name, members.size() * Shapes.count(full));
        int each = (int) Shapes.count(full);
        double[] re = new double[members.size() * each];
        double[] im = new double[isComplex() ? re.length : 0];
        Arrays.fill(re, padding);
        List<List<Integer>> shapes = memberShapes();
        for (int i = 0; i < members.size(); i++) {
            NdArray member = file.read(members.get(i).name());
            for (int from = 0; from < member.size(); from++) {
                int to = i * each + placeIn(full, shapes.get(i), from);
                if (member instanceof ComplexArray parts) {
                    re[to] = parts.re()[from];
                    im[to] = parts.im()[from];
                } else if (member instanceof RealArray real) {
                    re[to] = real.values()[from];
                }
            }
        }
        return isComplex() ? new ComplexArray(shape(), re, im) : new RealArray(shape(), re);
    }

    private static int placeIn(List<Integer> full, List<Integer> own, int index) {
        int place = 0;
        for (int axis = full.size() - 1, stride = 1, rest = index; axis >= 0; stride *= full.get(axis--)) {
            place += rest % length(own, axis) * stride;
            rest /= length(own, axis);
        }
        return place;
    }
}
