package org.isacbench.frames;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.isacbench.api.InvalidInputException;

/** Finds arrays by their plain names in a file that may keep them in a struct, or write them in capitals. */
final class ArrayLookup {
    private final List<String> names;
    /** Such as "run.frame."; empty for the top level. */
    private final String prefix;

    private ArrayLookup(List<String> names, String prefix) {
        this.names = names;
        this.prefix = prefix;
    }

    /**
     * Chooses the top level or the one struct that holds the first array and one of the others. One name would not do, because a workspace may
     * well have another {@code y} or {@code data}.
     */
    static ArrayLookup holding(List<String> names, String first, List<String> others) {
        List<String> withFirst = holders(names, first);
        List<String> withSecond = others.stream()
                .map(other -> holders(names, other))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<String> candidates =
                withFirst.stream().filter(new HashSet<>(withSecond)::contains).toList();
        if (candidates.isEmpty()) {
            candidates = withFirst.isEmpty() ? withSecond : withFirst;
        }
        if (candidates.isEmpty() || candidates.contains("")) {
            return new ArrayLookup(names, "");
        }
        if (candidates.size() > 1) {
            String one = struct(candidates.get(0));
            throw new InvalidInputException("has " + candidates.size() + " structs that could be meant, such as " + one
                    + " and " + struct(candidates.get(1)) + "; save one in each file, as with s = " + one
                    + "; save('-v7', 'file.mat', 's')");
        }
        return new ArrayLookup(names, candidates.get(0));
    }

    private static String struct(String prefix) {
        return prefix.substring(0, prefix.length() - 1);
    }

    private static List<String> holders(List<String> names, String plain) {
        return names.stream()
                .filter(name -> name.substring(name.lastIndexOf('.') + 1).equalsIgnoreCase(plain))
                .map(name -> name.substring(0, name.lastIndexOf('.') + 1))
                .distinct()
                .toList();
    }

    /** Returns the plain names of the arrays that could be found. */
    List<String> plainNames() {
        return names.stream()
                .map(name -> name.startsWith(prefix) ? name.substring(prefix.length()) : name)
                .filter(name -> name.indexOf('.') < 0)
                .distinct()
                .toList();
    }

    /** Says whether a name is that of a struct. */
    boolean hasStruct(String plain) {
        return names.stream().anyMatch(name -> name.startsWith(prefix + plain + ".") || name.startsWith(plain + "."))
                && !prefix.startsWith(plain + ".");
    }

    boolean has(String plain) {
        return find(plain).isPresent();
    }

    /** Returns the name that an array has in the file, or that it should have had. */
    String fullName(String plain) {
        return find(plain).orElse(prefix + plain);
    }

    private Optional<String> find(String plain) {
        return find(prefix, plain).or(() -> find("", plain));
    }

    private Optional<String> find(String holder, String plain) {
        if (names.contains(holder + plain)) {
            return Optional.of(holder + plain);
        }
        List<String> spellings = names.stream()
                .filter(name -> name.startsWith(holder) && name.equalsIgnoreCase(holder + plain))
                .toList();
        if (spellings.size() > 1) {
            throw new InvalidInputException(spellings + " could each be " + plain + "; rename one to that");
        }
        return spellings.stream().findFirst();
    }
}
