package org.isacbench.channelfiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.ComplexArray;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.Variable;

/** The arrays of one or more open files, by their roles. Only those that are asked for are decoded. */
final class NamedArrays implements AutoCloseable {
    static final String LISTING = "The file has ";

    private static final int ARRAYS_SHOWN = 20;

    private final List<ArrayFile> files = new ArrayList<>();
    private final List<JoinedArray> arrays = new ArrayList<>();
    private RoleNames names;

    NamedArrays(List<Path> paths, Map<String, String> mapping) {
        try {
            paths.forEach(path -> files.add(ArrayFiles.open(path)));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        files.forEach(file -> JoinedArray.of(file)
                .forEach(array -> arrays.add(array.named(DeepMimoFolder.withoutLinkSuffix(array.name())))));
        names = roleNames(mapping);
    }

    private RoleNames roleNames(Map<String, String> mapping) {
        return new RoleNames(arrays.stream().map(JoinedArray::name).toList(), mapping);
    }

    /** Finds the roles anew. */
    void remap(Map<String, String> mapping) {
        names = roleNames(mapping);
    }

    RoleNames names() {
        return names;
    }

    String name(Role role) {
        return match(role).name();
    }

    /** Returns the one array with a role, which must be readable. */
    JoinedArray array(Role role) {
        JoinedArray array = arrays.get(match(role).index());
        array.members().get(0).problem().ifPresent(problem -> {
            throw new InvalidInputException("array '" + array.name() + "': " + problem);
        });
        return array;
    }

    /** Returns every readable array that has a role. */
    List<JoinedArray> all(Role role) {
        return names.all(role).stream()
                .map(match -> arrays.get(match.index()))
                .filter(array -> array.members().get(0).problem().isEmpty())
                .toList();
    }

    /** Returns the first array whose name, or last field, is one of these in {@link Role#plain} form. */
    Optional<JoinedArray> find(String... plainNames) {
        return arrays.stream()
                .filter(array -> List.of(plainNames).contains(RoleNames.plainField(array.name())))
                .findFirst();
    }

    Optional<JoinedArray> named(String... exactNames) {
        return arrays.stream()
                .filter(array -> List.of(exactNames).contains(array.name()))
                .findFirst();
    }

    /** Returns the quoted name of what {@link #find} finds. */
    Optional<String> called(String... plainNames) {
        return find(plainNames).map(array -> "'" + array.name() + "'");
    }

    /** Returns the first file's array if it has no other, and that is complex and has no role. */
    Optional<JoinedArray> loneArray() {
        List<JoinedArray> own = arrays.stream()
                .filter(array -> array.file().equals(files.get(0)))
                .toList();
        return own.size() == 1 && own.get(0).isComplex() && !names.hasRole(0)
                ? Optional.of(own.get(0))
                : Optional.empty();
    }

    List<JoinedArray> unusedVectors() {
        return IntStream.range(0, arrays.size())
                .filter(i -> !names.hasRole(i))
                .mapToObj(arrays::get)
                .filter(NamedArrays::isRealVector)
                .toList();
    }

    static boolean isReal(JoinedArray array) {
        return array.members().stream().allMatch(member -> member.kind() == Variable.Kind.REAL);
    }

    private static boolean isRealVector(JoinedArray array) {
        return isReal(array) && Axes.squeezed(array.shape()).size() == 1;
    }

    /** Reads the vectors that group rows, for each of some roles. */
    Map<Role, List<Labels>> groupingVectors(List<Role> roles) {
        Map<Role, List<Labels>> columns = new EnumMap<>(Role.class);
        for (Role role : roles) {
            columns.put(
                    role,
                    names.all(role).stream()
                            .filter(match -> isRealVector(arrays.get(match.index())))
                            .flatMap(match -> Stream.of(labels(arrays.get(match.index())))
                                    .filter(labels -> Grouping.groups(match, labels)))
                            .toList());
        }
        return columns;
    }

    Optional<Labels> labels(Role role) {
        return names.has(role) ? Optional.of(Labels.of(name(role), reals(role).re())) : Optional.empty();
    }

    static Labels labels(JoinedArray real) {
        return Labels.of(real.name(), ((RealArray) real.read(Double.NaN)).values());
    }

    /** Reads real or complex numbers. */
    Column numbers(Role role) {
        NdArray array = array(role).read(role == Role.COEFF || role == Role.RESPONSE ? 0 : Double.NaN);
        return array instanceof ComplexArray complex
                ? new Column(match(role), complex.re(), complex.im())
                : new Column(match(role), ((RealArray) array).values(), null);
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
                + files.stream()
                        .flatMap(file -> file.variables().stream())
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

    @Override
    public void close() {
        files.forEach(ArrayFile::close);
    }
}
