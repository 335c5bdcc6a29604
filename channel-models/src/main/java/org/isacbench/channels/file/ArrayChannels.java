package org.isacbench.channels.file;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Shape;
import org.isacbench.channelfiles.AntennaChannels;
import org.isacbench.channelfiles.ChannelArray;
import org.isacbench.channelfiles.DirectPaths;

/** Takes the taps or the response that a file has for each antenna. */
final class ArrayChannels implements DropChannels {
    private final AntennaChannels stored;
    private final ChannelArray array;
    private final int drop;
    private final Radio radio;
    private final FileWarnings warnings;
    private final boolean onPanel;

    /** The file's index of each of the array's antennas. */
    private final int[] antennas;

    ArrayChannels(AntennaChannels stored, ChannelArray array, int drop, AntennaMapping mapping, FileWarnings warnings) {
        this.stored = stored;
        this.array = array;
        this.drop = drop;
        this.warnings = warnings;
        radio = warnings.request().radio();
        antennas = mapping.fileIndices();
        onPanel = mapping.array().equals(AntennaArray.of(radio.panel()));
    }

    @Override
    public boolean isHeard(int user) {
        return IntStream.of(antennas)
                .anyMatch(antenna -> IntStream.range(0, array.entries())
                        .anyMatch(i -> array.re(drop, user, antenna, i) != 0 || array.im(drop, user, antenna, i) != 0));
    }

    @Override
    public ComplexCube of(List<User> users) {
        if (!stored.hasTaps()) {
            checkSpacing();
        }
        if (array.leavesDataOut()) {
            warnings.say("of several base stations, user antennas or time steps only the first is used");
        }
        ComplexCube.Builder builder =
                ComplexCube.builder(new Shape(users.size(), radio.subcarriers(), antennas.length));
        for (int k = 0; k < users.size(); k++) {
            for (int m = 0; m < antennas.length; m++) {
                double[][] response = stored.hasTaps() ? sumTaps(users.get(k), m) : response(users.get(k), m);
                for (int n = 0; n < radio.subcarriers(); n++) {
                    builder.set(k, n, m, response[0][n], response[1][n]);
                }
            }
        }
        ComplexCube channel = builder.build();
        if (channel.firstNonFinite().isPresent()) {
            throw new InvalidInputException("the channel holds NaN or infinity; pad missing paths with 0");
        }
        for (int k = 0; k < users.size(); k++) {
            Position position = users.get(k).position().orElse(null);
            if (position == null) {
                continue;
            }
            DirectPathSearch arrivals = new DirectPathSearch(channel, k, radio);
            if (onPanel && arrivals.contradict(position)) {
                warnings.wrongDirection("antenna_order, array_shape, axes and the panel's position and azimuth");
            }
            if (!stored.hasTaps() && arrivals.startAtZero(position)) {
                warnings.tooEarly();
            }
        }
        return channel;
    }

    /** Returns the real and the imaginary parts over the subcarriers. */
    private double[][] sumTaps(User user, int m) {
        double[] sumRe = new double[radio.subcarriers()];
        double[] sumIm = new double[radio.subcarriers()];
        double earliestS = Double.POSITIVE_INFINITY;
        for (int path = 0; path < array.entries(); path++) {
            double re = array.re(drop, user.index(), antennas[m], path);
            double im = array.im(drop, user.index(), antennas[m], path);
            // Padding has no gain, and any delay: Sionna's is -1.
            if (re == 0 && im == 0) {
                continue;
            }
            double delayS = array.delayS(drop, user.index(), antennas[m], path) + user.addedDelayS();
            earliestS = Math.min(earliestS, delayS);
            double step = -2 * Math.PI * radio.subcarrierSpacingHz() * delayS;
            double stepRe = StrictMath.cos(step);
            double stepIm = StrictMath.sin(step);
            for (int n = 0; n < sumRe.length; n++) {
                sumRe[n] += re;
                sumIm[n] += im;
                double nextRe = re * stepRe - im * stepIm;
                im = re * stepIm + im * stepRe;
                re = nextRe;
            }
        }
        if (user.position().isPresent()
                && DirectPaths.isTooEarly(earliestS, user.position().get().rangeM())) {
            warnings.tooEarly();
        }
        return new double[][] {sumRe, sumIm};
    }

    private double[][] response(User user, int m) {
        double[][] response = new double[2][radio.subcarriers()];
        for (int n = 0; n < radio.subcarriers(); n++) {
            double re = array.re(drop, user.index(), antennas[m], n);
            double im = array.im(drop, user.index(), antennas[m], n);
            double phase = -2 * Math.PI * n * radio.subcarrierSpacingHz() * user.addedDelayS();
            double cos = StrictMath.cos(phase);
            double sin = StrictMath.sin(phase);
            response[0][n] = cos * re - sin * im;
            response[1][n] = sin * re + cos * im;
        }
        return response;
    }

    /** A stated bandwidth may include guard bands, so it is only a reason to warn. */
    private void checkSpacing() {
        double spacingHz = radio.subcarrierSpacingHz();
        if (stored.subcarrierSpacingHz().isPresent()) {
            double storedHz = stored.subcarrierSpacingHz().getAsDouble();
            if (FrequencyCheck.differ(storedHz, spacingHz)) {
                throw new InvalidInputException("its subcarriers are " + FrequencyCheck.text(storedHz)
                        + " Hz apart but the scenario's " + FrequencyCheck.text(spacingHz)
                        + "; set subcarrier_spacing_hz, or give the file's unit in names");
            }
        } else if (FrequencyCheck.differ(stored.bandwidthHz().orElse(radio.bandwidthHz()), radio.bandwidthHz())) {
            warnings.say("its bandwidth is not the scenario's; unless that is for guard bands, set"
                    + " subcarrier_spacing_hz to "
                    + FrequencyCheck.text(stored.bandwidthHz().orElseThrow() / radio.subcarriers()));
        }
    }
}
