package org.isacbench.simulation;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.Priors;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;

/**
 * Another way to write down the same uncoded frame, which should make no difference to an estimator. Along each axis, an
 * entry is the index in the original frame, or negative for an unused symbol or subcarrier that is added.
 */
public record Rearrangement(int[] symbols, int[] subcarriers, int[] users, int[] antennas) {
    private static Rearrangement none(Frame frame) {
        return new Rearrangement(
                padded(0, frame.symbols(), 0),
                padded(0, frame.subcarriers(), 0),
                padded(0, frame.users(), 0),
                padded(0, frame.antennas(), 0));
    }

    /** Puts the frame in a wider and longer one. */
    public static Rearrangement padding(Frame frame, int before, int after, int below, int above) {
        Rearrangement same = none(frame);
        return new Rearrangement(
                padded(before, frame.symbols(), after),
                padded(below, frame.subcarriers(), above),
                same.users,
                same.antennas);
    }

    public static Rearrangement usersReversed(Frame frame) {
        Rearrangement same = none(frame);
        return new Rearrangement(same.symbols, same.subcarriers, reversed(frame.users()), same.antennas);
    }

    /** Makes sense only where the array's geometry is unknown. */
    public static Rearrangement antennasReversed(Frame frame) {
        Rearrangement same = none(frame);
        return new Rearrangement(same.symbols, same.subcarriers, same.users, reversed(frame.antennas()));
    }

    private static int[] padded(int before, int count, int after) {
        return IntStream.range(-before, count + after)
                .map(i -> i < count ? i : -1)
                .toArray();
    }

    private static int[] reversed(int count) {
        return IntStream.range(0, count).map(i -> count - 1 - i).toArray();
    }

    /** Returns the rearranged frame, with noise on the elements that are added. */
    public Frame of(Frame frame, double noiseVariance, RandomGenerator random) {
        ComplexCube pilots = select(frame.pilots(), symbols, subcarriers, users, 0, random);
        double[] powers = frame.dataPower().toArray();
        ComplexCube dataPower = ComplexCube.of(frame.dataShape(), powers, powers);
        SlotLayout layout = SlotLayout.of(
                pilots,
                RealCube.of(
                        pilots.shape(),
                        select(dataPower, symbols, subcarriers, users, 0, random)
                                .realParts()),
                frame.modulation());
        if (frame.layout().symbolDurationS().isPresent()) {
            layout = layout.withSymbolDurationS(frame.layout().symbolDurationS().getAsDouble());
        }
        ComplexCube received = select(frame.received(), symbols, subcarriers, antennas, noiseVariance, random);
        Frame.Builder changed = Frame.builder(received, layout, frame.subcarrierSpacingHz())
                .array(frame.array())
                .maxDopplerHz(frame.maxDopplerHz());
        frame.carrierHz().ifPresent(changed::carrierHz);
        if (frame.hasPriors()) {
            Priors priors = frame.priors();
            changed.priors(new Priors(
                    Arrays.stream(users).mapToObj(priors.userPositions()::get).toList(),
                    priors.userPositionStd(),
                    priors.maxTimeOffsetS(),
                    priors.region()));
        }
        return changed.build();
    }

    /** Returns a channel of the rearranged frame as one of the original. */
    public ComplexCube restore(ComplexCube channel) {
        return select(channel, inverse(users), inverse(subcarriers), inverse(antennas), 0, () -> 0);
    }

    /** Returns where a symbol of the original frame has gone. */
    public int symbol(int original) {
        return inverse(symbols)[original];
    }

    private static int[] inverse(int[] sources) {
        int[] places = new int[Arrays.stream(sources).max().orElseThrow() + 1];
        IntStream.range(0, sources.length).filter(i -> sources[i] >= 0).forEach(i -> places[sources[i]] = i);
        return places;
    }

    private static ComplexCube select(
            ComplexCube cube, int[] planes, int[] rows, int[] columns, double noiseVariance, RandomGenerator random) {
        ComplexCube.Builder result = ComplexCube.builder(new Shape(planes.length, rows.length, columns.length));
        double deviation = Math.sqrt(noiseVariance / 2);
        for (int p = 0; p < planes.length; p++) {
            for (int r = 0; r < rows.length; r++) {
                for (int c = 0; c < columns.length; c++) {
                    if (planes[p] >= 0 && rows[r] >= 0) {
                        result.set(
                                p,
                                r,
                                c,
                                cube.re(planes[p], rows[r], columns[c]),
                                cube.im(planes[p], rows[r], columns[c]));
                    } else if (deviation > 0) {
                        result.set(p, r, c, random.nextGaussian(0, deviation), random.nextGaussian(0, deviation));
                    }
                }
            }
        }
        return result.build();
    }
}
