package org.isacbench.marginal;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.isacbench.numerics.geometry.PathModel;
import org.isacbench.numerics.signal.Observation;

/** Explains a frame by scatterers that the users share. */
final class PointSearch {
    private static final int MOST_ROUNDS = 12;
    private static final int ALIAS_SLOTS = 64;

    private final FisherScoring scoring;
    private final Penalties penalties;
    private final int mostPoints;
    private final RoundReporter rounds;

    PointSearch(FisherScoring scoring, Penalties penalties, int mostPoints, RoundReporter rounds) {
        this.scoring = scoring;
        this.penalties = penalties;
        this.mostPoints = mostPoints;
        this.rounds = rounds;
    }

    /** Returns the model grown from the direct paths, unless the pilots alone show that it needs too many points. */
    Optional<FisherScoring.Fit> from(FisherScoring.Fit direct) {
        Observation whole = scoring.observation();
        // Data alone cannot tell users apart, so they join once the pilots have anchored each user.
        FisherScoring.Fit fit = search(scoring.on(whole.pilotsOnly())).grow(direct, MOST_ROUNDS, mostPoints);
        if (fit.model().geometry().pointCount() >= mostPoints) {
            return Optional.empty();
        }
        if (!whole.hasData()) {
            return Optional.of(fit);
        }
        BirthDeathSearch search = search(scoring);
        PathModel unaliased = new RangeAliases(scoring.sample(ALIAS_SLOTS), fit.noiseVariance()).resolve(fit.model());
        fit = search.grow(search.settle(unaliased, fit.noiseVariance()), MOST_ROUNDS, mostPoints);
        Set<Integer> tried = new HashSet<>();
        while (fit.model().geometry().pointCount() < mostPoints) {
            Optional<Integer> suspect = UserRestart.suspects(fit.model()).stream()
                    .filter(tried::add)
                    .findFirst();
            if (suspect.isEmpty()) {
                break;
            }
            PathModel restarted = UserRestart.of(fit.model(), suspect.get(), whole, fit.noiseVariance());
            fit = penalties.better(
                    fit, search.grow(search.settle(restarted, fit.noiseVariance()), MOST_ROUNDS, mostPoints));
        }
        return Optional.of(fit);
    }

    private BirthDeathSearch search(FisherScoring on) {
        double threshold = penalties.point()
                + (penalties.path() + Penalties.GAIN_COST) * on.observation().users();
        return new BirthDeathSearch(
                on, penalties, new PointProposer(on.observation(), SourceProposer.SHARE * threshold), rounds::ended);
    }
}
