package org.isacbench.channelfiles;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/**
 * The users and the base station of one drop, in the file's own coordinates.
 *
 * @param userIds the file's labels, or numbers from 1
 * @param userPositions one for each, or none if the file has no positions
 */
public record Site(List<String> userIds, List<Position> userPositions, Optional<Position> panel) {
    /** Returns a label as users write it, so that 7, 7.0 and 7.000e+00 are one user. */
    public static String label(String text) {
        double number = NumberText.parse(text);
        return number == Math.rint(number) && Math.abs(number) < 1e15 ? Long.toString((long) number) : text.strip();
    }

    Site withUserPositions(List<Position> given) {
        if (given.isEmpty()) {
            return this;
        }
        if (given.size() != userIds.size()) {
            throw new InvalidInputException("it has " + userIds.size() + " users but user_positions_m has "
                    + given.size() + "; give x, y and z for each");
        }
        return new Site(userIds, given, panel);
    }

    static List<String> numbered(int count, int first) {
        return IntStream.range(first, first + count).mapToObj(Integer::toString).toList();
    }
}
