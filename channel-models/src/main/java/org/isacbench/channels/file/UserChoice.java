package org.isacbench.channels.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Settings;
import org.isacbench.channelfiles.Site;

/** Picks a trial's users among those of a file. */
final class UserChoice {
    private static final Parameter<List<String>> USERS =
            Parameter.texts("users", List.of(), "The file's users to take, group by group; by default they are drawn");
    private static final Parameter<Double> RADIUS =
            Parameter.real("user_radius_m", 10, 0, 1e8, "How far a drawn group's users are from its first");
    private static final Parameter<Double> MAX_ANGLE =
            Parameter.real("max_angle_deg", 60, 0, 180, "The largest angle of a drawn user from boresight");
    static final List<Parameter<?>> PARAMETERS = List.of(USERS, RADIUS, MAX_ANGLE);

    private static final int IDS_SHOWN = 10;

    private final List<String> named;
    private final double radiusM;
    private final double leastCosine;

    UserChoice(Settings settings) {
        named = settings.get(USERS).stream().map(Site::label).toList();
        radiusM = settings.get(RADIUS);
        leastCosine = StrictMath.cos(Math.toRadians(settings.get(MAX_ANGLE)));
        if (Set.copyOf(named).size() < named.size()) {
            throw new InvalidInputException("users must name each user once, not " + named);
        }
    }

    /** Tells whether each trial draws its own users. */
    boolean draws(ChannelRequest request, Site site) {
        return named.isEmpty() && site.userIds().size() > request.users();
    }

    /**
     * Returns indices among the file's users.
     *
     * @param positions of all of them, as the panel sees them; empty if unknown
     * @param isHeard tells whether a user has a channel
     */
    List<Integer> pick(ChannelRequest request, Site site, List<Position> positions, IntPredicate isHeard) {
        if (draws(request, site)) {
            return positions.isEmpty() ? drawAnywhere(request, site, isHeard) : draw(request, positions, isHeard);
        }
        List<Integer> users = named.isEmpty()
                ? IntStream.range(0, site.userIds().size()).boxed().toList()
                : named.stream().map(id -> indexOf(id, site.userIds())).toList();
        if (users.size() != request.users()) {
            throw new InvalidInputException((named.isEmpty() ? "it has " : "the channel's users names ") + users.size()
                    + " users but the scenario has " + request.users() + "; set the scenario's users to "
                    + users.size());
        }
        for (int user : users) {
            if (!isHeard.test(user)) {
                throw new InvalidInputException(
                        "no signal of user " + site.userIds().get(user)
                                + " reaches the panel: its channel is all 0 or NaN; choose others with users");
            }
            if (!positions.isEmpty() && positions.get(user).rangeM() == 0) {
                throw new InvalidInputException(
                        "user " + site.userIds().get(user) + " is at the panel; check panel_position_m");
            }
        }
        return users;
    }

    private static int indexOf(String id, List<String> ids) {
        if (!ids.contains(id)) {
            throw new InvalidInputException("it has no user " + id + "; choose users from "
                    + String.join(", ", ids.subList(0, Math.min(ids.size(), IDS_SHOWN)))
                    + (ids.size() > IDS_SHOWN ? " and " + (ids.size() - IDS_SHOWN) + " more" : ""));
        }
        return ids.indexOf(id);
    }

    private static List<Integer> drawAnywhere(ChannelRequest request, Site site, IntPredicate isHeard) {
        List<Integer> free = new ArrayList<>(IntStream.range(0, site.userIds().size())
                .filter(isHeard)
                .boxed()
                .toList());
        if (free.size() < request.users()) {
            throw new InvalidInputException(
                    "only " + free.size() + " of its " + site.userIds().size()
                            + " users have a signal, but the scenario has " + request.users() + "; lower its users");
        }
        List<Integer> users = new ArrayList<>();
        while (users.size() < request.users()) {
            users.add(free.remove(request.random().nextInt(free.size())));
        }
        return users;
    }

    private List<Integer> draw(ChannelRequest request, List<Position> positions, IntPredicate isHeard) {
        List<Integer> free = new ArrayList<>(IntStream.range(0, positions.size())
                .filter(user -> isInSector(positions.get(user)) && isHeard.test(user))
                .boxed()
                .toList());
        if (free.size() < request.users()) {
            throw new InvalidInputException("only " + free.size() + " of its " + positions.size()
                    + " users are heard within max_angle_deg of boresight, but the scenario has " + request.users()
                    + "; widen the angle, or add " + Math.round(meanBearingDeg(positions))
                    + " to panel_azimuth_deg to face their centre");
        }
        List<Integer> groups = request.userGroups();
        Integer[] users = new Integer[groups.size()];
        for (int group : groups.stream().distinct().toList()) {
            List<Integer> members = drawGroup(Collections.frequency(groups, group), free, positions, request.random());
            free.removeAll(members);
            for (int place = 0; place < users.length; place++) {
                if (groups.get(place) == group) {
                    users[place] = members.remove(0);
                }
            }
        }
        return List.of(users);
    }

    /** Draws one user, and the others from within the radius of it or, if too few are, takes the nearest. */
    private List<Integer> drawGroup(int size, List<Integer> free, List<Position> positions, RandomGenerator random) {
        Position centre = positions.get(free.get(random.nextInt(free.size())));
        long near = free.stream()
                .filter(user -> positions.get(user).distanceM(centre) <= radiusM)
                .count();
        List<Integer> candidates = new ArrayList<>(free.stream()
                .sorted(Comparator.comparingDouble(user -> positions.get(user).distanceM(centre)))
                .limit(Math.max(near, size))
                .toList());
        for (int i = 1; i < size; i++) {
            Collections.swap(candidates, i, i + random.nextInt(candidates.size() - i));
        }
        return new ArrayList<>(candidates.subList(0, size));
    }

    private static double meanBearingDeg(List<Position> users) {
        return Math.toDegrees(Math.atan2(
                users.stream().mapToDouble(Position::yM).sum(),
                users.stream().mapToDouble(Position::xM).sum()));
    }

    private boolean isInSector(Position user) {
        return user.rangeM() > 0 && user.xM() >= leastCosine * user.rangeM();
    }
}
