package org.isacbench.channelfiles;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.arrays.Shapes;
import org.jspecify.annotations.Nullable;

/** Taps or frequency responses for each antenna. Which axis is which is settled against a scenario. */
public final class AntennaChannels implements StoredChannels {
    private final Site site;
    private final Column values;
    private final List<Integer> shape;
    private final @Nullable Column delays;
    private final List<Integer> delayShape;
    private final List<String> statedAxes;
    private final OptionalDouble spacingHz;
    private final OptionalDouble bandwidthHz;
    private final String listing;
    private final StoredElements elements;

    AntennaChannels(NamedArrays arrays, Role role, ReadOptions options) {
        site = ArraySites.read(arrays, options);
        shape = arrays.shape(role);
        values = arrays.numbers(role);
        delays = role == Role.COEFF ? arrays.reals(Role.DELAY) : null;
        delayShape = role == Role.COEFF ? arrays.shape(Role.DELAY) : List.of();
        statedAxes = options.axes();
        spacingHz = arrays.frequency(Role.SUBCARRIER_SPACING);
        bandwidthHz = arrays.frequency(Role.BANDWIDTH);
        listing = arrays.listing();
        elements = StoredElements.read(arrays, options);
        if (values.re().length == 0) {
            throw arrays.error("'" + values.source().name() + "' is empty; check the export");
        }
        if (statedAxes.contains(hasTaps() ? Axes.SUBCARRIER : Axes.PATH)) {
            throw arrays.error("axes must name a path axis for taps and a subcarrier axis for a response; correct it");
        }
    }

    @Override
    public Site site() {
        return site;
    }

    @Override
    public long bytes() {
        return 16L * values.re().length + (delays == null ? 0 : 8L * delays.re().length);
    }

    /** Tells whether there are taps with delays, and not subcarriers. */
    public boolean hasTaps() {
        return delays != null;
    }

    /** Tells whether the names are Sionna's, which numbers a panel's antennas from the top. */
    public boolean isSionna() {
        String name = values.source().name();
        return List.of("a", "h_freq").contains(name.substring(name.lastIndexOf('.') + 1));
    }

    public OptionalDouble subcarrierSpacingHz() {
        return spacingHz;
    }

    public OptionalDouble bandwidthHz() {
        return bandwidthHz;
    }

    /**
     * Returns the antennas' positions in the file's order and coordinates; none if the file has none that can be used.
     *
     * @param problems is told why stored positions cannot be used
     */
    public List<Position> elements(int antennas, Consumer<String> problems) {
        elements.problemFor(antennas).ifPresent(problems);
        return elements.positions().size() == antennas ? elements.positions() : List.of();
    }

    String elementSummary() {
        return elements.summary();
    }

    String summary() {
        String array = "'" + values.source().name() + "' (" + Shapes.text(shape) + ")";
        return delays == null
                ? "Frequency response in " + array
                : "Taps in " + array + " with delays in '" + delays.source().name() + "' (" + Shapes.text(delayShape)
                        + ")";
    }

    /**
     * Returns a view by drop, user, antenna and path or subcarrier. Nothing is copied.
     *
     * @throws InvalidInputException unless exactly one order of axes fits the radio and the users
     */
    public ChannelArray arrange(Radio radio) {
        Map<String, Integer> wanted = new LinkedHashMap<>();
        wanted.put(
                Axes.USER, site.userIds().isEmpty() ? Axes.ANY : site.userIds().size());
        wanted.put(Axes.ANTENNA, radio.panel().antennas());
        wanted.put(hasTaps() ? Axes.PATH : Axes.SUBCARRIER, hasTaps() ? Axes.ANY : radio.subcarriers());
        if (site.userPositions().size() > 1) {
            wanted.put(Axes.DROP, site.userPositions().size());
        }
        List<Axes> readings =
                readings(wanted).stream().filter(axes -> axes.fits(wanted)).toList();
        if (readings.size() != 1) {
            throw misfit(readings, wanted);
        }
        Axes axes = readings.get(0);
        if (delays == null) {
            return new ChannelArray(values, axes, null, axes);
        }
        String name = delays.source().name();
        Axes delayAxes = axes.ofDelays(delayShape)
                .orElseThrow(
                        () -> new InvalidInputException("'" + name + "' must have the axes " + axes.roles() + " of '"
                                + values.source().name() + "', or some of them in that order; reshape it. " + listing));
        return new ChannelArray(values, axes, delays, delayAxes);
    }

    private List<Axes> readings(Map<String, Integer> wanted) {
        if (!statedAxes.isEmpty()) {
            return List.of(Axes.stated(shape, statedAxes)
                    .orElseThrow(() -> new InvalidInputException("axes has " + statedAxes.size() + " entries but '"
                            + values.source().name() + "' has " + shape.size() + " axes; name each. " + listing)));
        }
        List<Axes> sionna = hasTaps() && isSionna() ? Axes.ofSionna(shape, delayShape.size()) : List.of();
        return sionna.isEmpty() ? Axes.fitting(shape, wanted) : sionna;
    }

    private InvalidInputException misfit(List<Axes> readings, Map<String, Integer> wanted) {
        String name = "'" + values.source().name() + "'";
        if (readings.size() > 1) {
            return new InvalidInputException("the axes of " + name + " are ambiguous; set axes to "
                    + readings.stream().map(axes -> axes.roles().toString()).collect(Collectors.joining(" or "))
                    + ". " + listing);
        }
        String needs = wanted.entrySet().stream()
                .filter(entry -> entry.getValue() != Axes.ANY)
                .map(entry -> entry.getValue() + " " + entry.getKey() + (entry.getValue() == 1 ? "" : "s"))
                .collect(Collectors.joining(", "));
        return new InvalidInputException(name + " does not fit the positions and the scenario, which have " + needs
                + "; set the scenario's array_shape" + (hasTaps() ? "" : " and subcarriers")
                + " to the file's, or name every axis in axes. " + listing);
    }
}
