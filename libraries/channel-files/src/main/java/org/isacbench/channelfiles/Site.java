package org.isacbench.channelfiles;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;

/**
 * The users and the base station of a file, in the file's own coordinates.
 *
 * @param userIds the file's labels, or numbers from 1; empty if only the channel's shape tells how many there are
 * @param userPositions a list for each drop, or one for all, or none if the file has no positions
 * @param panelPositions likewise one for each drop, one for all, or none
 * @param carrierHz the carrier, if the file states it
 */
public record Site(
        List<String> userIds,
        List<List<Position>> userPositions,
        List<Position> panelPositions,
        OptionalDouble carrierHz) {
    /** Returns the users' positions in a drop; empty if the file has none. */
    public List<Position> usersIn(int drop) {
        return userPositions.isEmpty() ? List.of() : userPositions.get(drop % userPositions.size());
    }

    public Optional<Position> panelIn(int drop) {
        return panelPositions.isEmpty()
                ? Optional.empty()
                : Optional.of(panelPositions.get(drop % panelPositions.size()));
    }

    /** Returns a label as users write it, so that 7, 7.0 and 7.000e+00 are one user. */
    public static String label(String text) {
        double number = NumberText.parse(text);
        return number == Math.rint(number) && Math.abs(number) < 1e15 ? Long.toString((long) number) : text.strip();
    }

    /** Returns this site with its users numbered from 1, unless it has ids. */
    public Site withUsers(int count) {
        return userIds.isEmpty() ? new Site(numbered(count, 1), userPositions, panelPositions, carrierHz) : this;
    }

    Site withUserPositions(List<Position> given) {
        if (given.isEmpty()) {
            return this;
        }
        if (!userIds.isEmpty() && given.size() != userIds.size()) {
            throw new InvalidInputException("it has " + userIds.size() + " users but user_positions_m has "
                    + given.size() + "; give x, y and z for each");
        }
        return new Site(
                userIds.isEmpty() ? numbered(given.size(), 1) : userIds, List.of(given), panelPositions, carrierHz);
    }

    static List<String> numbered(int count, int first) {
        return IntStream.range(first, first + count).mapToObj(Integer::toString).toList();
    }
}
