package org.isacbench.channels.file;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Radio;
import org.isacbench.api.Shape;
import org.isacbench.channelfiles.ArrayDrop;

/** Takes the taps or the response that a file has for each antenna. */
final class ArrayChannels implements DropChannels {
    private final ArrayDrop drop;
    private final List<Integer> antennas;
    private final Radio radio;
    private final int steps;

    /** Makes channels for the first so many time steps. */
    ArrayChannels(ArrayDrop drop, AntennaMapping mapping, Radio radio, int steps) {
        this.drop = drop;
        this.radio = radio;
        this.steps = steps;
        antennas = mapping.fileIndices();
    }

    @Override
    public boolean isHeard(int user) {
        return drop.isHeard(user);
    }

    @Override
    public List<ComplexCube> of(List<User> users) {
        return IntStream.range(0, steps).mapToObj(step -> at(users, step)).toList();
    }

    /** Returns the stored delay of a user's first tap at any antenna. */
    double firstDelayS(int user) {
        double firstS = Double.POSITIVE_INFINITY;
        for (int antenna : antennas) {
            for (int path = 0; path < drop.entries(); path++) {
                firstS = drop.isPadding(user, 0, antenna, path)
                        ? firstS
                        : Math.min(firstS, drop.delayS(user, 0, antenna, path));
            }
        }
        return firstS;
    }

    private ComplexCube at(List<User> users, int step) {
        ComplexCube.Builder builder =
                ComplexCube.builder(new Shape(users.size(), radio.subcarriers(), antennas.size()));
        for (int k = 0; k < users.size(); k++) {
            for (int m = 0; m < antennas.size(); m++) {
                double[][] response = drop.hasTaps()
                        ? sumTaps(users.get(k), step, antennas.get(m))
                        : response(users.get(k), step, antennas.get(m));
                for (int n = 0; n < radio.subcarriers(); n++) {
                    builder.set(k, n, m, response[0][n], response[1][n]);
                }
            }
        }
        ComplexCube channel = builder.build();
        if (channel.firstNonFinite().isPresent()) {
            throw new InvalidInputException(
                    "the channel holds NaN or infinity, and not just on subcarriers that are null for all; "
                            + (drop.hasTaps()
                                    ? "pad missing paths with 0"
                                    : "leave out the users or antennas that have it"));
        }
        return channel;
    }

    /** Returns the real and the imaginary parts over the subcarriers. */
    private double[][] sumTaps(User user, int step, int antenna) {
        double[][] taps = drop.values(user.index(), step, antenna);
        double[] sumRe = new double[radio.subcarriers()];
        double[] sumIm = new double[radio.subcarriers()];
        for (int path = 0; path < drop.entries(); path++) {
            // Padding has any delay: Sionna's is -1.
            if (drop.isPadding(user.index(), step, antenna, path)) {
                continue;
            }
            double re = taps[0][path];
            double im = taps[1][path];
            double delayS = drop.delayS(user.index(), step, antenna, path) + user.addedDelayS();
            double turn = -2 * Math.PI * radio.subcarrierSpacingHz() * delayS;
            double turnRe = StrictMath.cos(turn);
            double turnIm = StrictMath.sin(turn);
            for (int n = 0; n < sumRe.length; n++) {
                sumRe[n] += re;
                sumIm[n] += im;
                double nextRe = re * turnRe - im * turnIm;
                im = re * turnIm + im * turnRe;
                re = nextRe;
            }
        }
        return new double[][] {sumRe, sumIm};
    }

    private double[][] response(User user, int step, int antenna) {
        double[][] response = drop.values(user.index(), step, antenna);
        for (int n = 0; n < radio.subcarriers(); n++) {
            double re = response[0][n];
            double im = response[1][n];
            double phase = -2 * Math.PI * n * radio.subcarrierSpacingHz() * user.addedDelayS();
            double cos = StrictMath.cos(phase);
            double sin = StrictMath.sin(phase);
            response[0][n] = cos * re - sin * im;
            response[1][n] = sin * re + cos * im;
        }
        return response;
    }
}
