package org.isacbench.receivers.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Band;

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
        Observation observation = vbi.dictionary().observation();
        Band band = observation.fullBand();
        Band probe = band.select(IntStream.range(0, PROBES)
                .map(i -> (int) ((long) i * band.size() / PROBES))
                .toArray());
        double energy = 0;
        for (int user = 0; user < observation.users(); user++) {
            try (Scratch scratch = observation.scratch()) {
                ComplexMatrix change = now.channel(user, observation, probe, scratch)
                        .addScaled(-1, channel(user, observation, probe, scratch));
                energy += change.energy() / (PROBES * change.columns()) * vbi.userInformation(user);
            }
        }
        return energy;
    }

    /** Returns a user's channel as probes × antennas. */
    private ComplexMatrix channel(int user, Observation observation, Band probe, Scratch scratch) {
        int[] own = IntStream.range(0, rays.size())
                .filter(p -> rays.get(p).user() == user)
                .toArray();
        ComplexMatrix steering =
                scratch.matrix(own.length, observation.aperture().antennas());
        ComplexMatrix delays = scratch.matrix(own.length, PROBES);
        for (int i = 0; i < own.length; i++) {
            observation.aperture().steer(rays.get(own[i]).direction(), steering.row(i));
            delays.row(i)
                    .addScaled(gains.get(own[i]), probe.phasors(rays.get(own[i]).delayM()));
        }
        return scratch.product(delays, MatrixForm.TRANSPOSE, steering, MatrixForm.PLAIN);
    }
}
