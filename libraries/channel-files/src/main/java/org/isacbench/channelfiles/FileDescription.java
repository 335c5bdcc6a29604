package org.isacbench.channelfiles;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.arrays.Shapes;

/**
 * How a file is read, for people.
 *
 * @param lines the reading, with its evidence
 * @param scenario the keys of a scenario that fits the file
 * @param channel the channel's keys that the reading needs
 * @param assumed those of these keys that the file does not settle
 */
public record FileDescription(
        List<String> lines, Map<String, Object> scenario, Map<String, Object> channel, List<String> assumed) {
    private static final int USUAL_USERS = 4;
    private static final double WIDEST_BEARING_DEG = 45;

    /**
     * Describes a file, a DeepMIMO scenario, or the first file of a folder.
     *
     * @param antennas the scenario's, or 0 if the file is to tell
     * @param subcarriers likewise
     */
    public static FileDescription of(Path path, ReadOptions options, int antennas, int subcarriers) {
        List<Path> files = DropFiles.list(path, options);
        Path source = files.get(0);
        StoredChannels stored = ChannelFiles.read(source, options);
        FileDescription description =
                new FileDescription(new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
        if (!source.equals(path)) {
            description.lines.add("Files: " + files.size() + ", of which " + source.getFileName() + " is described");
        }
        Provenance provenance = stored.provenance();
        if (provenance.producer() != Producer.GENERIC) {
            description.lines.add("Made by: " + (provenance.isMoreThanAHint() ? "" : "perhaps ")
                    + provenance.producer().title() + ", " + provenance.evidence());
        }
        stored.carrierHz().ifPresent(hertz -> description.scenario.put("carrier_hz", hertz));
        try {
            if (stored instanceof StoredPaths paths) {
                description.addPaths(paths);
            } else {
                description.addArrays((AntennaChannels) stored, antennas, subcarriers);
            }
        } catch (InvalidInputException e) {
            throw e.at(source.toString());
        }
        stored.carrierHz().ifPresent(hertz -> description.lines.add("Carrier: " + number(hertz / 1e9) + " GHz"));
        return description;
    }

    private void addPaths(StoredPaths stored) {
        PathList list = stored.drops().get(0);
        lines.add("Path list: " + list.all().count() + " paths, "
                + list.all().filter(path -> path.bounces() == 0).count() + " marked as direct, "
                + list.all().filter(StoredPath::isSingleBounce).count() + " with a single bounce at a known point"
                + (list.hasPhases() ? "" : "; no phases"));
        lines.add("Delays: " + span(list.all().mapToDouble(path -> 1e9 * path.delayS())) + " ns");
        List<Position> users = list.site().userPositions();
        Position panel = list.site().panel().orElse(Position.ORIGIN);
        if (!users.isEmpty()) {
            lines.add("Contradictions: "
                    + IntStream.range(0, users.size())
                            .filter(k -> DirectPaths.pointsAway(list.paths().get(k), panel, users.get(k)))
                            .count()
                    + " users whose direct path points elsewhere, "
                    + IntStream.range(0, users.size())
                            .filter(k -> list.paths().get(k).stream()
                                    .anyMatch(path -> DirectPaths.isTooEarly(
                                            path.delayS(), users.get(k).distanceM(panel))))
                            .count()
                    + " with a path shorter than the straight line");
        }
        addSite(list.site(), stored.drops().size(), k -> !list.paths().get(k).isEmpty());
        // A list holds for any panel, so it may as well face the users.
        double bearingDeg = bearingDeg(list.site());
        if (Math.abs(bearingDeg) > WIDEST_BEARING_DEG) {
            assume(channel, "panel_azimuth_deg", Math.round(bearingDeg));
        }
    }

    private void addArrays(AntennaChannels stored, int antennas, int subcarriers) {
        AntennaChannels.Content content = stored.content();
        List<Reading> readings = stored.likelyReadings(antennas, subcarriers);
        if (readings.isEmpty()) {
            throw new InvalidInputException(
                    "not every axis of " + content.quotedName() + " (" + Shapes.text(content.shape())
                            + ") has a role that fits the other arrays and the scenario; give each one in axes, from "
                            + List.of(Axis.values()));
        }
        Reading reading = readings.get(0);
        ChannelArray array = new ChannelArray(content, reading, List.of());
        String values = content.quotedName() + " (" + Shapes.text(content.shape()) + ")";
        lines.add(
                array.hasTaps()
                        ? "Taps in " + values + " with delays in '"
                                + content.delays().orElseThrow().source().name() + "' ("
                                + Shapes.text(content.delayShape()) + ")"
                        : "Frequency response in " + values);
        lines.add("Axes: " + reading.axes().significant().text() + "; " + reading.basis()
                + (readings.size() > 1 ? ", the likeliest of " + readings.size() + " readings" : ""));
        if (readings.size() > 1) {
            assume(
                    channel,
                    "axes",
                    reading.axes().roles().stream().map(Axis::toString).toList());
        }
        reading.grid().ifPresent(grid -> addSubcarriers(grid, content.frequencies()));
        ArrayDrop first = array.drop(0);
        addAntennas(stored, array.antennas(), first.site());
        stored.unusedCalibration().ifPresent(name -> {
            lines.add("Calibration: '" + name + "'");
            assume(channel, "calibrate", true);
        });
        addSite(first.site(), array.drops(), first::isHeard);
    }

    private void addSubcarriers(SubcarrierGrid grid, Frequencies frequencies) {
        scenario.put("subcarriers", grid.size());
        lines.add("Subcarriers: " + grid.size()
                + (frequencies.spacingHz().isPresent()
                        ? ", " + number(frequencies.spacingHz().getAsDouble() / 1e3) + " kHz apart"
                        : "; the file states no spacing")
                + (grid.nulls() > 0 ? ", " + grid.nulls() + " of them null" : ""));
        if (frequencies.spacingHz().isPresent()) {
            scenario.put("subcarrier_spacing_hz", frequencies.spacingHz().getAsDouble());
        } else {
            assume(
                    scenario,
                    "subcarrier_spacing_hz",
                    frequencies.bandwidthHz().orElse(30e3 * grid.size()) / grid.size());
        }
        frequencies.centreHz().ifPresent(hertz -> scenario.putIfAbsent("carrier_hz", hertz));
    }

    private void addAntennas(AntennaChannels stored, int antennas, Site site) {
        List<Position> elements =
                stored.elements(antennas, problem -> lines.add("Element positions: not used: " + problem));
        if (elements.isEmpty()) {
            int rows = IntStream.rangeClosed(1, (int) Math.sqrt(antennas))
                    .filter(side -> antennas % side == 0)
                    .max()
                    .orElse(1);
            Provenance provenance = stored.provenance();
            lines.add("Antennas: " + antennas + ", without positions; on a panel, "
                    + (provenance.isMoreThanAHint() && provenance.producer() != Producer.GENERIC
                            ? provenance.producer().antennaOrder() + " as "
                                    + provenance.producer().title() + " counts"
                            : Producer.GENERIC.antennaOrder() + " is assumed"));
            assume(scenario, "array_shape", List.of(antennas / rows, rows));
            return;
        }
        lines.add("Antennas: " + antennas + ", at " + extent(elements));
        int rows = (int) elements.stream()
                .mapToLong(at -> Math.round(1e3 * at.zM()))
                .distinct()
                .count();
        scenario.put("array_shape", antennas % rows == 0 ? List.of(antennas / rows, rows) : List.of(antennas, 1));
        channel.put("geometry", "file");
        boolean inOnePlaneOfY = elements.stream()
                                .mapToLong(at -> Math.round(1e3 * at.yM()))
                                .distinct()
                                .count()
                        == 1
                && elements.stream()
                                .mapToLong(at -> Math.round(1e3 * at.xM()))
                                .distinct()
                                .count()
                        > 1;
        double bearingDeg = bearingDeg(site);
        if (inOnePlaneOfY || Math.abs(bearingDeg) > WIDEST_BEARING_DEG + 15) {
            channel.put(
                    "panel_azimuth_deg",
                    inOnePlaneOfY ? (bearingDeg < 0 ? -90 : 90) : 90 * Math.round(bearingDeg / 90));
        }
    }

    private void addSite(Site site, int drops, IntPredicate isHeard) {
        int count = site.userIds().size();
        scenario.put("users", (int) Math.max(
                1, IntStream.range(0, count).filter(isHeard).limit(USUAL_USERS).count()));
        lines.add("Users: " + count
                + (site.userPositions().isEmpty()
                        ? "; no positions, so frames have no priors unless user_positions_m is set"
                        : ", at " + extent(site.userPositions())));
        lines.add("Base station: "
                + site.panel()
                        .map(at -> "at (" + number(at.xM()) + ", " + number(at.yM()) + ", " + number(at.zM()) + ") m")
                        .orElse("no position; the origin unless panel_position_m is set"));
        if (drops > 1) {
            lines.add("Drops: " + drops + ", of which the first is described");
        }
    }

    private void assume(Map<String, Object> section, String key, Object value) {
        section.put(key, value);
        assumed.add(key);
    }

    private static double bearingDeg(Site site) {
        Position panel = site.panel().orElse(Position.ORIGIN);
        return Math.toDegrees(Math.atan2(
                site.userPositions().stream()
                        .mapToDouble(at -> at.yM() - panel.yM())
                        .sum(),
                site.userPositions().stream()
                        .mapToDouble(at -> at.xM() - panel.xM())
                        .sum()));
    }

    private static String extent(List<Position> points) {
        return "x " + span(points.stream().mapToDouble(Position::xM)) + ", y "
                + span(points.stream().mapToDouble(Position::yM)) + ", z "
                + span(points.stream().mapToDouble(Position::zM)) + " m";
    }

    private static String span(DoubleStream values) {
        var range = values.summaryStatistics();
        return range.getCount() == 0
                ? "none"
                : number(range.getMin()) + (range.getMax() > range.getMin() ? " to " + number(range.getMax()) : "");
    }

    private static String number(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
