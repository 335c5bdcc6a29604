package org.isacbench.receivers.paths;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.OrthonormalBasis;
import org.isacbench.receivers.pilots.PilotSamples;
import org.isacbench.receivers.signal.ModelOrder;

/**
 * The temporal half of ST-MUSIC: a beam toward each known direction, with nulls on the
 * others, then MUSIC across one user's pilots in that beam. A delay is thereby paired with its direction.
 */
public final class SpaceTimeMusic {
    /** The beams null the other directions as far as a path with this share of the channel's power is worth. */
    private static final double TYPICAL_PATH_SHARE = 0.1;

    private final PilotSamples samples;
    private final double noiseVariance;
    private final double channelPower;

    public SpaceTimeMusic(PilotSamples samples, double noiseVariance, double channelPower) {
        this.samples = samples;
        this.noiseVariance = noiseVariance * samples.meanNoiseGain();
        this.channelPower = channelPower;
    }

    /** Returns, for each row of steering vectors, those of the candidate delays that arrive from there. */
    public List<double[]> delays(ComplexMatrix steering, double[] candidatesM) {
        if (samples.size() == 0) {
            return Collections.nCopies(steering.rows(), new double[0]);
        }
        ComplexMatrix gram =
                steering.dotRows(steering).addToDiagonal(b -> noiseVariance / (TYPICAL_PATH_SHARE * channelPower));
        ComplexMatrix beams = new ComplexCholesky(gram).inverse().times(steering.in(MatrixForm.CONJUGATE));
        ComplexMatrix outputs = beams.times(samples.channel());
        return IntStream.range(0, steering.rows())
                .mapToObj(b -> significant(
                        outputs.row(b), noiseVariance * beams.row(b).energy(), peaks(outputs.row(b), candidatesM)))
                .toList();
    }

    /** Returns the highest peaks of the pseudo-spectrum, after forward-backward smoothing where the pilots are a comb. */
    private double[] peaks(ComplexVector signal, double[] candidatesM) {
        int window = samples.band().isEvenlySpaced() ? (2 * signal.length() + 2) / 3 : signal.length();
        int shifts = signal.length() - window + 1;
        int snapshots = shifts > 1 ? 2 * shifts : 1;
        ComplexMatrix pieces = new ComplexMatrix(
                snapshots,
                window,
                i -> i < shifts
                        ? signal.select(IntStream.range(i, i + window).toArray())
                        : signal.select(IntStream.range(0, window)
                                        .map(j -> i - shifts + window - 1 - j)
                                        .toArray())
                                .conjugate());
        HermitianEigen eigen =
                HermitianEigen.of(ComplexMatrix.product(pieces, MatrixForm.TRANSPOSE, pieces, MatrixForm.CONJUGATE));
        int order = Math.max(1, Math.min(window / 2, ModelOrder.mdl(eigen.values(), snapshots)));
        ComplexMatrix shares = samples.band()
                .select(IntStream.range(0, window).toArray())
                .phasors(candidatesM)
                .dotRows(eigen.leading(order));
        double[] spectrum = IntStream.range(0, candidatesM.length)
                .mapToDouble(i -> shares.row(i).energy())
                .toArray();
        return IntStream.range(0, spectrum.length)
                .filter(i -> (i == 0 || spectrum[i] > spectrum[i - 1])
                        && (i + 1 == spectrum.length || spectrum[i] >= spectrum[i + 1]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -spectrum[i]))
                .limit(order)
                .mapToDouble(i -> candidatesM[i])
                .toArray();
    }

    /** MUSIC finds a peak in noise too; keep those that explain more than the best of as many noise samples would. */
    private double[] significant(ComplexVector signal, double noise, double[] delaysM) {
        OrthonormalBasis explained = new OrthonormalBasis(signal.length());
        DoubleStream.Builder kept = DoubleStream.builder();
        for (double delay : delaysM) {
            ComplexVector fresh = explained.reject(samples.band().phasors(delay));
            if (fresh.dot(signal).energy() > fresh.energy() * noise * (Math.log(signal.length()) + 3)) {
                explained.extend(fresh, 0);
                kept.add(delay);
            }
        }
        return kept.build().toArray();
    }
}
