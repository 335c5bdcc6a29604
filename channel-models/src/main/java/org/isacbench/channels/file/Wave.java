package org.isacbench.channels.file;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;

/** What reaches each antenna from one user with one delay. */
record Wave(Position user, double[] re, double[] im, double userPower) {

    /** Returns the wave that has come a distance from user k, who is at {@code user}. */
    static Wave of(ComplexCube channel, int k, Position user, double lengthM, Radio radio) {
        int antennas = channel.shape().columns();
        double[] re = new double[antennas];
        double[] im = new double[antennas];
        double[] rowRe = new double[antennas];
        double[] rowIm = new double[antennas];
        double energy = 0;
        for (int n = 0; n < radio.subcarriers(); n++) {
            double phase = 2 * Math.PI * n * radio.subcarrierSpacingHz() * lengthM / Radio.SPEED_OF_LIGHT;
            double cos = Math.cos(phase) / radio.subcarriers();
            double sin = Math.sin(phase) / radio.subcarriers();
            channel.copyRow(k, n, rowRe, rowIm);
            for (int m = 0; m < antennas; m++) {
                re[m] += cos * rowRe[m] - sin * rowIm[m];
                im[m] += sin * rowRe[m] + cos * rowIm[m];
                energy += rowRe[m] * rowRe[m] + rowIm[m] * rowIm[m];
            }
        }
        return new Wave(user, re, im, energy / radio.subcarriers());
    }

    /** Returns its share of the user's power. */
    double share() {
        return IntStream.range(0, re.length)
                        .mapToDouble(m -> re[m] * re[m] + im[m] * im[m])
                        .sum()
                / userPower;
    }

    /** Returns how much of it, from 0 to 1, has these phases over the antennas. */
    double fit(IntToDoubleFunction phases) {
        double sumRe = 0;
        double sumIm = 0;
        for (int m = 0; m < re.length; m++) {
            double phase = phases.applyAsDouble(m);
            double cos = Math.cos(phase);
            double sin = Math.sin(phase);
            sumRe += cos * re[m] + sin * im[m];
            sumIm += cos * im[m] - sin * re[m];
        }
        return (sumRe * sumRe + sumIm * sumIm) / (re.length * share() * userPower);
    }

    /** Returns how much of it comes from the user, if its antennas are in a file's order. */
    double fit(AntennaOrder order) {
        int rows = order.panel().vertical();
        Direction direction = user.direction();
        return picked(order.fileIndices())
                .fit(m -> Math.PI * (Math.floorDiv(m, rows) * direction.u() + m % rows * direction.v()));
    }

    /** Returns the wave whose antenna m is this one's {@code antennas[m]}. */
    Wave picked(int[] antennas) {
        return new Wave(
                user,
                IntStream.of(antennas).mapToDouble(m -> re[m]).toArray(),
                IntStream.of(antennas).mapToDouble(m -> im[m]).toArray(),
                userPower);
    }

    /** Returns by how many metres the power with this wave's pattern over the antennas has come further than a length. */
    double lagM(ComplexCube channel, int k, double lengthM, Radio radio) {
        double[] beamRe = new double[radio.subcarriers()];
        double[] beamIm = new double[beamRe.length];
        for (int n = 0; n < beamRe.length; n++) {
            for (int m = 0; m < re.length; m++) {
                beamRe[n] += re[m] * channel.re(k, n, m) + im[m] * channel.im(k, n, m);
                beamIm[n] += re[m] * channel.im(k, n, m) - im[m] * channel.re(k, n, m);
            }
        }
        int lag = Math.max(1, beamRe.length / 2);
        double sumRe = 0;
        double sumIm = 0;
        for (int n = lag; n < beamRe.length; n++) {
            sumRe += beamRe[n] * beamRe[n - lag] + beamIm[n] * beamIm[n - lag];
            sumIm += beamIm[n] * beamRe[n - lag] - beamRe[n] * beamIm[n - lag];
        }
        double radiansPerMetre = 2 * Math.PI * lag * radio.subcarrierSpacingHz() / Radio.SPEED_OF_LIGHT;
        return Math.IEEEremainder(-Math.atan2(sumIm, sumRe) - radiansPerMetre * lengthM, 2 * Math.PI) / radiansPerMetre;
    }
}
