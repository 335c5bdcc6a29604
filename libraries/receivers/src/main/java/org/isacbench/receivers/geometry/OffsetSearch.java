package org.isacbench.receivers.geometry;

import java.util.ArrayList;
import java.util.List;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.paths.Dictionary;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SymbolPosterior;

/** Finds clock offsets from the pilots, by a search along each user's direct path. */
public final class OffsetSearch {
    private static final int STEPS_PER_CELL = 16;
    private static final int MOST_STEPS = 4096;

    private OffsetSearch() {}

    /** Returns each user's offset in seconds; 0 for a user without pilots. */
    public static List<Double> search(Observation observation) {
        Observation pilots = observation.pilotsOnly();
        Priors priors = observation.frame().priors();
        double halfWidth = priors.maxTimeOffsetS() == 0
                ? 0
                : priors.maxTimeOffsetS() * Radio.SPEED_OF_LIGHT
                        + priors.userPositionStd().rangeM();
        int side = (int) Math.min(MOST_STEPS, Math.ceil(STEPS_PER_CELL * halfWidth / observation.delayCellM()));
        double step = side == 0 ? 0 : halfWidth / side;
        List<DictionaryRay> rays = new ArrayList<>();
        for (int user = 0; user < observation.users(); user++) {
            Position position = priors.userPositions().get(user);
            for (int i = -side; i <= side; i++) {
                rays.add(new DictionaryRay(user, position.direction(), position.rangeM() + i * step));
            }
        }
        Dictionary dictionary = new Dictionary(pilots, rays);
        ComplexVector correlation = dictionary.correlate(SymbolPosterior.pilotsOf(pilots));
        List<Double> offsets = new ArrayList<>();
        for (int user = 0; user < observation.users(); user++) {
            int[] own = dictionary.raysOf(user);
            int best = own[side];
            for (int p : own) {
                best = correlation.energy(p) > correlation.energy(best) ? p : best;
            }
            offsets.add((best - own[side]) * step / Radio.SPEED_OF_LIGHT);
        }
        return offsets;
    }
}
