package org.isacbench.marginal.likelihood;

import static org.isacbench.receivers.geometry.ChannelDerivatives.DELAY;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianBatch;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.geometry.ChannelDerivatives;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.signal.SignalBlock;
import org.jspecify.annotations.Nullable;

/**
 * What a Fisher matrix needs of some of a block's slots, which stand for all. A stream's columns are those of {@link
 * ChannelDerivatives}: each is a spatial factor times a delay factor.
 */
public final class SampledBlock {
    private final ChannelDerivatives tangents;
    private final SignalBlock block;
    private final Scratch scratch;
    private final int[] slots;
    private final double weight;
    private final List<ComplexMatrix> delays = new ArrayList<>();

    /** The data's posterior covariance Σ, or null if there are none to detect. */
    private final @Nullable HermitianBatch covariance;

    // For each stream's channel h, spatial factors f × slots: fᴴh, and fᴴ·H·γΣ, which is what the detector sees in f.
    private final List<ComplexMatrix> overlaps = new ArrayList<>();
    private final List<ComplexMatrix> detected = new ArrayList<>();

    SampledBlock(MarginalLikelihood at, int index, int mostSlots, boolean dataKnown, Scratch scratch) {
        Dictionary.Part part = at.dictionary().parts().get(index);
        this.scratch = scratch;
        tangents = at.tangents();
        block = part.block();
        slots = spread(block.hasData() ? mostSlots : block.slots(), block.slots());
        weight = (double) block.slots() / slots.length;
        for (ComplexMatrix phasors : part.phasors()) {
            delays.add(withDerivatives(scratch.selectColumns(phasors, slots)));
        }
        covariance = block.hasData() && !dataKnown
                ? at.symbols().get(index).covariances().get(0)
                : null;
        if (covariance != null) {
            project(covariance, at.noisePrecision());
        }
    }

    /** Returns one index from each of at most count equal stretches, at uneven places so that no delay is aliased. */
    public static int[] spread(int count, int total) {
        double golden = (Math.sqrt(5) - 1) / 2;
        int[] indices = new int[Math.min(count, total)];
        for (int i = 0; i < indices.length; i++) {
            int first = (int) ((long) i * total / indices.length);
            int end = (int) ((i + 1L) * total / indices.length);
            double place = golden * i * i;
            indices[i] = first + (int) ((place - Math.floor(place)) * (end - first));
        }
        return indices;
    }

    private ComplexMatrix withDerivatives(ComplexMatrix phasors) {
        int paths = phasors.rows();
        ComplexMatrix derivatives = scratch.matrix((tangents.kinds() - DELAY) * paths, slots.length);
        for (int row = 0; row < derivatives.rows(); row++) {
            double[] rates = ChannelDerivatives.ratesOf(DELAY + row / paths, block.band());
            ComplexVector plain = phasors.row(row % paths);
            ComplexVector derivative = derivatives.row(row);
            for (int n = 0; n < slots.length; n++) {
                derivative.re[n] = -rates[slots[n]] * plain.im[n];
                derivative.im[n] = rates[slots[n]] * plain.re[n];
            }
        }
        return new ComplexMatrix(
                paths + derivatives.rows(), slots.length, i -> i < paths ? phasors.row(i) : derivatives.row(i - paths));
    }

    private void project(HermitianBatch posterior, double noisePrecision) {
        Dictionary dictionary = tangents.dictionary();
        for (int s = 0; s < block.streams(); s++) {
            int[] own = dictionary.raysOf(block.users()[s]);
            ComplexMatrix byPath = scratch.product(
                    tangents.factors(),
                    MatrixForm.CONJUGATE,
                    dictionary.weightedSteering(own, tangents.model().gains()),
                    MatrixForm.TRANSPOSE);
            overlaps.add(scratch.product(
                    byPath,
                    MatrixForm.PLAIN,
                    new ComplexMatrix(own.length, slots.length, delays.get(s)::row),
                    MatrixForm.PLAIN));
        }
        for (int s = 0; s < block.streams(); s++) {
            int stream = s;
            ComplexMatrix gains = scratch.selectColumns(
                            new ComplexMatrix(block.streams(), block.slots(), r -> posterior.at(r, stream)), slots)
                    .scale(noisePrecision);
            ComplexMatrix sum = scratch.matrix(tangents.factors().rows(), slots.length);
            for (int f = 0; f < sum.rows(); f++) {
                for (int r = 0; r < block.streams(); r++) {
                    sum.row(f).addProduct(overlaps.get(r).row(f), gains.row(r));
                }
            }
            detected.add(sum);
        }
    }

    public int streamOf(int user) {
        return block.streamOf(user);
    }

    boolean detectsData() {
        return covariance != null;
    }

    /** Returns the number of resource elements for which each slot of the sample stands. */
    double elements() {
        return weight * block.repeats();
    }

    /** Returns a stream's phasors, then their derivatives by delay, then any by Doppler shift. */
    ComplexMatrix delays(int stream) {
        return delays.get(stream);
    }

    /**
     * Returns what ⟨conj(x_s)·x_r⟩ of the posterior means is on average, summed over those elements: the prior's moment
     * less the posterior covariance, which may be left out.
     */
    ComplexVector moment(int s, int r, boolean lessCovariance) {
        ComplexVector moment = scratch.vector(slots.length);
        for (int t = 0; block.hasPilots() && t < block.repeats(); t++) {
            ComplexMatrix pilots = block.pilots().get(t);
            moment.addConjugateProduct(
                    pilots.row(s).select(slots), pilots.row(r).select(slots));
        }
        for (int n = 0; s == r && n < slots.length; n++) {
            double std = block.dataStd()[s][slots[n]];
            moment.re[n] += block.repeats() * std * std;
        }
        if (lessCovariance && covariance != null) {
            moment.addScaled(-block.repeats(), covariance.at(r, s).select(slots));
        }
        return moment.scale(weight);
    }

    /** Returns Hᴴ·column for each of a stream's columns, with the slots of each stream of H side by side. */
    ComplexMatrix overlaps(int stream, Scratch room) {
        return modulated(stream, delays(stream), overlaps, room);
    }

    /** Returns the same for γΣ·Hᴴ·column, given the stream's delay factors times any weights. */
    ComplexMatrix detected(int stream, ComplexMatrix weightedDelays, Scratch room) {
        return modulated(stream, weightedDelays, detected, room);
    }

    /** Returns, for each of a stream's columns, the symbol of another that the detector sees in it. */
    ComplexMatrix detectedAs(int stream, int other, Scratch room) {
        return modulated(stream, delays(stream), detected.subList(other, other + 1), room);
    }

    private ComplexMatrix modulated(int stream, ComplexMatrix byDelay, List<ComplexMatrix> byFactor, Scratch room) {
        int[] factors = tangents.factorsOf(block.users()[stream]);
        int paths = factors.length / DELAY;
        ComplexMatrix columns = room.matrix(tangents.kinds() * paths, byFactor.size() * slots.length);
        for (int c = 0; c < columns.rows(); c++) {
            ComplexVector delay = byDelay.row(delayOf(c, paths));
            ComplexVector to = columns.row(c);
            for (int a = 0; a < byFactor.size(); a++) {
                ComplexVector spatial = byFactor.get(a).row(factors[factorOf(c, paths)]);
                for (int n = 0, at = a * slots.length; n < slots.length; n++, at++) {
                    to.re[at] = spatial.re[n] * delay.re[n] + spatial.im[n] * delay.im[n];
                    to.im[at] = spatial.re[n] * delay.im[n] - spatial.im[n] * delay.re[n];
                }
            }
        }
        return columns;
    }

    /** Returns the place of a column's spatial factor among those of its user, who has so many paths. */
    static int factorOf(int column, int paths) {
        return column < DELAY * paths ? column : column % paths;
    }

    /** Returns the row of a column's delay factor in {@link #delays}. */
    static int delayOf(int column, int paths) {
        return column < DELAY * paths ? column % paths : column - (DELAY - 1) * paths;
    }
}
