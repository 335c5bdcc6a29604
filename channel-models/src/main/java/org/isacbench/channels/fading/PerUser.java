package org.isacbench.channels.fading;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;

/**
 * A setting that is either common to the users or listed for each.
 *
 * @param listed empty if the common value holds
 */
record PerUser<T>(T common, List<T> listed, String listKey) {
    static <T> PerUser<T> same(T value) {
        return new PerUser<>(value, List.of(), "");
    }

    /** Reads both keys, and holds the list's entries to the rules of the common one. */
    static <T> PerUser<T> of(Settings settings, Parameter<T> common, Parameter<List<T>> list) {
        List<T> given = settings.get(list);
        if (!given.isEmpty() && !settings.get(common).equals(common.defaultValue())) {
            throw new InvalidInputException(common.name() + " has no effect beside " + list.name() + "; keep one");
        }
        try {
            return new PerUser<>(
                    settings.get(common), given.stream().map(common::parse).toList(), list.name());
        } catch (InvalidInputException e) {
            throw new InvalidInputException("in " + list.name() + ", each " + e.getMessage(), e);
        }
    }

    <R> PerUser<R> map(Function<T, R> convert) {
        return new PerUser<>(convert.apply(common), listed.stream().map(convert).toList(), listKey);
    }

    List<T> values(int users) {
        if (!listed.isEmpty() && listed.size() != users) {
            throw new InvalidInputException(listKey + " has a length of " + listed.size() + " but users is " + users
                    + "; give one for each user");
        }
        return listed.isEmpty() ? Collections.nCopies(users, common) : listed;
    }
}
