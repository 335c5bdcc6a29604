package org.isacbench.numerics.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.signal.Band;
import org.isacbench.numerics.signal.DictionaryRay;
import org.isacbench.numerics.signal.Observation;

/** Measures how far the channel moves from where it was, for stopping rules. */
public final class ChannelChange {
    /** The change is sampled on this many subcarriers, spread over the band. */
    private static final int PROBES = 16;

    private final List<DictionaryRay> rays;
    private final ComplexVector gains;

    /** Remembers the channel of all the rays. */
    public ChannelChange(BilinearVbi vbi) {
        this(vbi, IntStream.range(0, vbi.dictionary().size()).toArray());
    }

    /** Remembers the channel of the rays in a support. */
    public ChannelChange(BilinearVbi vbi, int[] support) {
        rays = Arrays.stream(support).mapToObj(vbi.dictionary().rays()::get).toList();
        gains = vbi.gains().select(support);
    }

    /** Returns the energy of the change in each user's received signal, summed, in units of the noise variance. */
    public double since(BilinearVbi vbi) {
        return distance(new ChannelChange(vbi), vbi);
    }

    /** Returns the same for the rays in a support. */
    public double since(BilinearVbi vbi, int[] support) {
        return distance(new ChannelChange(vbi, support), vbi);
    }

    private double distance(ChannelChange now, BilinearVbi vbi) {
        List<DictionaryRay> both =
                Stream.concat(rays.stream(), now.rays.stream()).toList();
        ComplexVector difference = new ComplexVector(both.size());
        for (int p = 0; p < both.size(); p++) {
            difference.set(p, p < rays.size() ? gains.get(p).times(-1) : now.gains.get(p - rays.size()));
        }

        Observation observation = vbi.dictionary().observation();
        Band band = observation.fullBand();
        Band probe = band.select(IntStream.range(0, PROBES)
                .map(i -> (int) ((long) i * band.size() / PROBES))
                .toArray());
        double energy = 0;
        for (int user = 0; user < observation.users(); user++) {
            int owner = user;
            int[] own = IntStream.range(0, both.size())
                    .filter(p -> both.get(p).user() == owner)
                    .toArray();
            ComplexMatrix steering = observation
                    .aperture()
                    .steer(Arrays.stream(own)
                            .mapToObj(p -> both.get(p).direction())
                            .toList());
            ComplexMatrix delays = new ComplexMatrix(
                    own.length,
                    PROBES,
                    i -> new ComplexVector(PROBES)
                            .addScaled(
                                    difference.get(own[i]),
                                    probe.phasors(both.get(own[i]).lengthM())));
            double power = ComplexMatrix.product(steering, MatrixForm.TRANSPOSE, delays, MatrixForm.PLAIN)
                            .energy()
                    / (PROBES * steering.columns());
            energy += power * vbi.userInformation(user);
        }
        return energy;
    }
}
