package org.isacbench.marginal.search;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.isacbench.marginal.aliases.RangeAliases;
import org.isacbench.marginal.aliases.Triangulation;
import org.isacbench.marginal.aliases.UserRestart;
import org.isacbench.marginal.answer.RoundReporter;
import org.isacbench.marginal.answer.Scatterers;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.Penalties;
import org.isacbench.marginal.proposals.PointGrid;
import org.isacbench.marginal.proposals.PointProposer;
import org.isacbench.marginal.proposals.SourceProposer;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;

/** Explains a frame by scatterers that the users share. */
final class PointSearch {

    /** A wrong alias is wrong on nearly every subcarrier, so a sample this large shows it. */
    private static final int ALIAS_SLOTS = 64;

    private final FisherScoring scoring;
    private final Penalties penalties;
    private final int mostPoints;
    private final RoundReporter rounds;
    private final PointGrid grid;
    private final BirthDeathSearch search;

    PointSearch(FisherScoring scoring, Penalties penalties, int mostPoints, RoundReporter rounds) {
        this.scoring = scoring;
        this.penalties = penalties;
        this.mostPoints = mostPoints;
        this.rounds = rounds;
        grid = new PointGrid(scoring.observation());
        search = search(scoring);
    }

    /** Returns the model grown from the direct paths, unless the pilots alone show that it needs too many points. */
    Optional<FisherScoring.Fit> from(FisherScoring.Fit direct) {
        Observation whole = scoring.observation();
        // Data alone cannot tell users apart, so they join once the pilots have anchored each user.
        FisherScoring.Fit fit =
                search(scoring.on(whole.pilotsOnly())).grow(direct, BirthDeathSearch.UNTIL_SETTLED, mostPoints);
        if (fit.model().geometry().pointCount() >= mostPoints) {
            return Optional.empty();
        }
        if (!whole.hasData()) {
            return Optional.of(fit);
        }
        FisherScoring sample = scoring.onSample(ALIAS_SLOTS);
        fit = grown(new RangeAliases(sample, fit.noiseVariance()).resolve(fit.model()), fit.noiseVariance());
        Set<Integer> tried = new HashSet<>();
        while (fit.model().geometry().pointCount() < mostPoints) {
            Optional<Integer> suspect = UserRestart.suspects(fit.model()).stream()
                    .filter(tried::add)
                    .findFirst();
            if (suspect.isEmpty()) {
                break;
            }
            Optional<PathModel> restarted = UserRestart.of(fit.model(), suspect.get(), sample, fit.noiseVariance());
            if (restarted.isPresent()) {
                fit = penalties.better(fit, grown(restarted.get(), fit.noiseVariance()));
            }
        }
        return Optional.of(fit);
    }

    /** Returns a model's rays as points, fitted and grown, unless they are too many. */
    Optional<FisherScoring.Fit> from(Triangulation rays, double noiseVariance) {
        PathModel located = rays.located();
        if (located.geometry().pointCount() > 2 * mostPoints) {
            return Optional.empty();
        }
        return Optional.of(grown(located, noiseVariance));
    }

    /** Returns what reads the scatterers off a model, given where this search has looked. */
    Scatterers scatterers() {
        return new Scatterers(penalties, grid.size(), mostPoints);
    }

    private FisherScoring.Fit grown(PathModel start, double noiseVariance) {
        return search.grow(search.settle(start, noiseVariance), BirthDeathSearch.UNTIL_SETTLED, mostPoints);
    }

    private BirthDeathSearch search(FisherScoring on) {
        double due = penalties.point()
                + (penalties.path() + Penalties.GAIN_COST) * on.observation().users();
        return new BirthDeathSearch(
                on,
                penalties.strict(),
                new PointProposer(on.observation(), grid, SourceProposer.SHARE * due),
                rounds::ended);
    }
}
