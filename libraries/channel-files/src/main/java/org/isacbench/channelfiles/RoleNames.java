package org.isacbench.channelfiles;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;

/** Finds the column or array that plays each role, by the user's mapping or else by its name. */
final class RoleNames {
    /**
     * A column or array: its place in the file's list, its name there, and its unit or empty text.
     *
     * @param sure whether it is mapped or has the role's own name, and not just a likely one
     */
    record Match(int index, String name, String unit, boolean sure) {}

    /** What a name means. A role's own name goes before its aliases. */
    private record Spelling(Role role, String unit, boolean own) {}

    private static final Pattern LAST_WORD = Pattern.compile("[ _/(\\[]([^ _/(\\[]+)$");
    private static final Pattern STRUCT = Pattern.compile("^[A-Za-z][\\w.(){}:]*\\.(?=[A-Za-z])");
    private static final Map<String, Spelling> SPELLINGS = spellings();

    private final Map<Role, List<Match>> matches = new EnumMap<>(Role.class);
    private final Map<Role, String> mapped = new EnumMap<>(Role.class);

    /** Matches names. A struct's field, such as {@code c.coeff}, goes by its last part. */
    RoleNames(List<String> names, Map<String, String> mapping) {
        List<String> plain = names.stream().map(Role::plain).toList();
        List<String> fields = names.stream().map(RoleNames::plainField).toList();
        Set<Integer> taken = new HashSet<>();
        mapping.forEach((key, wanted) -> {
            Role role = ofKey(key).role();
            String unit = ofKey(key).unit();
            List<Integer> places = places(names, wanted);
            places = places.isEmpty() ? places(plain, Role.plain(wanted)) : places;
            places = places.isEmpty() ? places(fields, Role.plain(wanted)) : places;
            taken.addAll(places);
            mapped.put(role, wanted);
            matches.put(
                    role,
                    places.stream()
                            .map(i -> new Match(
                                    i, names.get(i), unit.isEmpty() ? lastUnit(role, names.get(i)) : unit, true))
                            .toList());
        });
        for (boolean own : new boolean[] {true, false}) {
            Set<Role> settled = Set.copyOf(matches.keySet());
            for (int i = 0; i < names.size(); i++) {
                Spelling spelling = SPELLINGS.get(fields.get(i));
                if (spelling != null
                        && spelling.own() == own
                        && (!settled.contains(spelling.role())
                                || (Grouping.ROLES.contains(spelling.role()) && !mapped.containsKey(spelling.role())))
                        && !taken.contains(i)) {
                    matches.computeIfAbsent(spelling.role(), unused -> new ArrayList<>())
                            .add(new Match(i, names.get(i), spelling.unit(), own && spelling.role() != Role.TIME));
                }
            }
        }
    }

    private static Map<String, Spelling> spellings() {
        Map<String, Spelling> all = new HashMap<>();
        for (Role role : Role.values()) {
            Stream.concat(Stream.of(""), role.quantity().units().stream()).forEach(unit -> {
                all.put(Role.plain(role.key()) + unit, new Spelling(role, unit, true));
                role.aliases().forEach(alias -> all.put(alias + unit, new Spelling(role, unit, false)));
            });
        }
        return all;
    }

    /** Returns the role for a key of the mapping, and throws unless it is a role's own name, with or without a unit. */
    static Role role(String key) {
        return ofKey(key).role();
    }

    private static Spelling ofKey(String key) {
        Spelling spelling = SPELLINGS.get(Role.plain(key));
        if (spelling == null || !spelling.own()) {
            throw new InvalidInputException("names has the unknown key '" + key + "'; there are: "
                    + Stream.of(Role.values()).map(Role::key).collect(Collectors.joining(", ")));
        }
        return spelling;
    }

    /** Returns a name, or a struct's field, in {@link Role#plain} form. A column such as {@code delay.ns} is no field. */
    static String plainField(String name) {
        return Role.plain(
                SPELLINGS.containsKey(Role.plain(name))
                        ? name
                        : STRUCT.matcher(name).replaceFirst(""));
    }

    private static List<Integer> places(List<String> names, String wanted) {
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(wanted))
                .boxed()
                .toList();
    }

    private static String lastUnit(Role role, String name) {
        Matcher word = LAST_WORD.matcher(name.strip());
        String unit = word.find() ? Role.plain(word.group(1)) : "";
        return role.quantity().units().contains(unit) ? unit : "";
    }

    boolean has(Role role) {
        return !all(role).isEmpty();
    }

    List<Match> all(Role role) {
        return matches.getOrDefault(role, List.of());
    }

    /** Tells whether the column or array at this place has any role. */
    boolean hasRole(int index) {
        return matches.values().stream().flatMap(List::stream).anyMatch(match -> match.index() == index);
    }

    boolean isMapped(Role role) {
        return mapped.containsKey(role);
    }

    int rolesFound() {
        return (int) Stream.of(Role.values()).filter(this::has).count();
    }

    /** Returns what is wrong if the mapping names something that is not there. */
    Optional<String> brokenMapping() {
        return mapped.entrySet().stream()
                .filter(entry -> !has(entry.getKey()))
                .map(entry -> "names gives '" + entry.getValue() + "' for "
                        + entry.getKey().key() + ", but there is none of that name")
                .findFirst();
    }

    /** Returns the one match, if any. Several are an error. */
    Optional<Match> find(Role role) {
        List<Match> found = all(role);
        if (found.size() > 1) {
            throw new InvalidInputException("'" + found.get(0).name() + "' and '"
                    + found.get(1).name() + "' could both be the " + role.key() + "; choose with names: {" + role.key()
                    + ": NAME}");
        }
        return found.stream().findFirst();
    }
}
