package org.isacbench.channelfiles;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a file says of its subcarriers.
 *
 * @param places for each stored subcarrier its place on an even grid, from the lowest; empty unless they are listed
 * @param centreHz the middle of the listed frequencies, unless they count from the carrier
 */
public record Frequencies(
        OptionalDouble spacingHz, OptionalDouble bandwidthHz, List<Integer> places, OptionalDouble centreHz) {
    static final Frequencies NONE =
            new Frequencies(OptionalDouble.empty(), OptionalDouble.empty(), List.of(), OptionalDouble.empty());

    /** Closer frequencies without a unit in their name are indices, or not in hertz. */
    private static final double LEAST_BARE_SPACING_HZ = 100;

    /** In spacings. Single precision rounds a frequency of 30 GHz by up to 1 kHz. */
    private static final double OFF_GRID = 0.15;

    private static final int SPARSEST = 4;

    static Frequencies read(NamedArrays arrays) {
        Frequencies stated = new Frequencies(
                arrays.frequency(Role.SUBCARRIER_SPACING),
                arrays.frequency(Role.BANDWIDTH),
                List.of(),
                OptionalDouble.empty());
        List<JoinedArray> lists = arrays.all(Role.FREQUENCIES);
        if (lists.size() != 1
                || lists.get(0).isComplex()
                || Axes.squeezed(lists.get(0).memberShape()).size() != 1) {
            return stated;
        }
        Column column = arrays.reals(Role.FREQUENCIES);
        double factor = Quantity.FREQUENCY.factor(column.source().unit());
        double[] hertz = Arrays.stream(column.re())
                .limit(column.re().length / lists.get(0).members().size())
                .map(value -> factor * value)
                .toArray();
        double[] sorted = Arrays.stream(hertz).sorted().toArray();
        double[] steps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .sorted()
                .toArray();
        if (steps.length == 0
                || !(steps[steps.length / 2] > (column.source().unit().isEmpty() ? LEAST_BARE_SPACING_HZ : 0))) {
            return stated;
        }
        double span = sorted[sorted.length - 1] - sorted[0];
        double places = Arrays.stream(steps)
                .map(step -> Math.rint(step / steps[(steps.length - 1) / 2]))
                .sum();
        double spacingHz = span / places;
        double[] exact = Arrays.stream(hertz)
                .map(value -> (value - sorted[0]) / spacingHz)
                .toArray();
        if (!(steps[0] > spacingHz / 2)
                || places > SPARSEST * hertz.length
                || Arrays.stream(exact).anyMatch(place -> Math.abs(place - Math.rint(place)) > OFF_GRID)) {
            throw arrays.error("'" + column.source().name()
                    + "' is no even grid with a few gaps; save the response on the scenario's subcarriers");
        }
        // A stated spacing is more exact than rounded frequencies.
        boolean agree = Math.abs(stated.spacingHz.orElse(0) - spacingHz) * places < OFF_GRID * spacingHz;
        return new Frequencies(
                agree ? stated.spacingHz : OptionalDouble.of(spacingHz),
                stated.bandwidthHz,
                Arrays.stream(exact).mapToObj(place -> (int) Math.rint(place)).toList(),
                sorted[0] > span ? OptionalDouble.of(sorted[0] + span / 2) : OptionalDouble.empty());
    }

    /** Returns a scenario's carrier if it lies in the file's band or that is unknown, and else the band's centre. */
    public double carrierNear(double carrierHz) {
        double halfBandHz = spacingHz.orElse(0) * (places.size() + 2) / 2;
        return Math.abs(centreHz.orElse(carrierHz) - carrierHz) <= halfBandHz ? carrierHz : centreHz.orElseThrow();
    }

    /** Tells whether the file's spacing, if it has one, is another than this. */
    public boolean contradict(double otherSpacingHz, int subcarriers) {
        double tolerance = places.isEmpty() ? 1e-4 : Math.max(1e-4, OFF_GRID / subcarriers);
        return Math.abs(spacingHz.orElse(otherSpacingHz) - otherSpacingHz) > tolerance * otherSpacingHz;
    }
}
