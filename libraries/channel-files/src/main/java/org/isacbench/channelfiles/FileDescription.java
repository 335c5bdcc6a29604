package org.isacbench.channelfiles;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.isacbench.api.Position;

/** Says in a few lines what a file holds. */
final class FileDescription {
    private FileDescription() {}

    static List<String> of(StoredChannels channels) {
        List<String> lines = new ArrayList<>();
        Site site = channels.site();
        if (channels instanceof PathList list) {
            lines.add("Path list: " + list.all().count() + " paths, "
                    + list.all().filter(path -> path.bounces() == 0).count() + " marked as direct, "
                    + list.all().filter(path -> path.point() != null).count() + " with a single bounce at a known point"
                    + (list.hasPhases() ? "" : "; no phases"));
            lines.add("Delays: " + span(list.all().mapToDouble(path -> 1e9 * path.delayS())) + " ns");
            lines.addAll(doubts(list));
        } else if (channels instanceof AntennaChannels array) {
            lines.add(array.summary());
            lines.add("Axes: told apart by the number of users and the scenario's array_shape"
                    + (array.hasTaps() ? "" : " and subcarriers") + ", or else named in axes");
            lines.add("Antennas: " + array.elementSummary());
            array.subcarrierSpacingHz().ifPresent(hz -> lines.add("Subcarrier spacing: " + number(hz / 1e3) + " kHz"));
            array.bandwidthHz().ifPresent(hz -> lines.add("Bandwidth: " + number(hz / 1e6) + " MHz"));
        }
        List<Position> users = site.usersIn(0);
        lines.add(
                users.isEmpty()
                        ? "Users: no positions, so frames have no priors unless user_positions_m is set"
                        : "Users: " + users.size() + ", at x "
                                + span(users.stream().mapToDouble(Position::xM)) + ", y "
                                + span(users.stream().mapToDouble(Position::yM)) + ", z "
                                + span(users.stream().mapToDouble(Position::zM)) + " m");
        lines.add("Base station: "
                + site.panelIn(0)
                        .map(at -> "at (" + number(at.xM()) + ", " + number(at.yM()) + ", " + number(at.zM()) + ") m")
                        .orElse("no position; the origin unless panel_position_m is set"));
        site.carrierHz().ifPresent(hz -> lines.add("Carrier: " + number(hz / 1e9) + " GHz"));
        return lines;
    }

    private static List<String> doubts(PathList list) {
        List<Position> users = list.site().usersIn(0);
        Position panel = list.site().panelIn(0).orElse(Position.ORIGIN);
        int away = 0;
        int early = 0;
        for (int user = 0; user < users.size(); user++) {
            List<StoredPath> paths = list.paths().get(user);
            double rangeM = users.get(user).distanceM(panel);
            away += DirectPaths.pointsAway(paths, panel, users.get(user)) ? 1 : 0;
            early += paths.stream().anyMatch(path -> DirectPaths.isTooEarly(path.delayS(), rangeM)) ? 1 : 0;
        }
        return users.isEmpty()
                ? List.of()
                : List.of("Contradictions: " + away + " users whose direct path points elsewhere, " + early
                        + " with a path shorter than the straight line");
    }

    private static String span(DoubleStream values) {
        var range = values.summaryStatistics();
        return number(range.getMin()) + (range.getMax() > range.getMin() ? " to " + number(range.getMax()) : "");
    }

    private static String number(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
