package org.isacbench.marginal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isacbench.marginal.aliases.AliasResolver;
import org.isacbench.marginal.aliases.Reanchoring;
import org.isacbench.marginal.answer.RoundReporter;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.likelihood.MarginalLikelihood;
import org.isacbench.marginal.likelihood.Penalties;
import org.isacbench.marginal.proposals.EchoProposer;
import org.isacbench.marginal.proposals.SourceProposer;
import org.isacbench.receivers.geometry.DelayWindow;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.Observation;

/** Explains a frame, or what points leave of it, by paths that are private to one user. */
final class EchoSearch {

    /** Fits to few pilots gain more from noise than the number of cells says. */
    private static final double ON_PILOTS = 1;

    /** The pilots may take this share of a user's paths; the rest is kept for what only the data show. */
    private static final double PILOTS_SHARE = 0.7;

    /** Undoing a slip may lose this much log-likelihood for each path: it is exact only on an exact comb. */
    private static final double SLIP_SLACK = 2;

    /** Bringing echoes into the first period may lose this much, which is about what it takes to detect a path. */
    private static final double WRAP_SLACK = 10;

    /** Rounds with data cost the cube of the paths, and gain little once there are many. */
    private static final int MOST_ROUNDS = 6;

    private final FisherScoring scoring;
    private final Observation whole;
    private final Penalties penalties;
    private final List<DelayWindow> windows;
    private final int mostPaths;
    private final RoundReporter rounds;

    EchoSearch(
            FisherScoring scoring,
            Penalties penalties,
            List<DelayWindow> windows,
            int mostPaths,
            RoundReporter rounds) {
        this.scoring = scoring;
        this.whole = scoring.observation();
        this.penalties = penalties;
        this.windows = windows;
        this.mostPaths = mostPaths;
        this.rounds = rounds;
    }

    /** Returns how many significant echoes a fit leaves unexplained. */
    int leftBy(FisherScoring.Fit fit) {
        return new EchoProposer(whole, windows, penalties.strict().echo(), mostPaths)
                .propose(fit.likelihood())
                .size();
    }

    /** Adds the few echoes that points leave. */
    FisherScoring.Fit addFewTo(FisherScoring.Fit start) {
        Penalties strict = penalties.strict();
        return new BirthDeathSearch(
                        scoring, strict, new EchoProposer(whole, windows, strict.echo(), mostPaths), rounds::ended)
                .grow(start, MOST_ROUNDS, Integer.MAX_VALUE);
    }

    /** Fits the echoes of each set of users on the pilots that they share, lets the data choose their aliases, then fits everything together. */
    FisherScoring.Fit from(FisherScoring.Fit direct) {
        AliasResolver resolver = new AliasResolver(whole);
        PathModel model = direct.model();
        List<PathModel.Birth> echoes = new ArrayList<>();
        for (Set<Integer> group : whole.pilotsOnly().userGroups()) {
            Observation own = whole.pilotsOnly().involving(group);
            if (own.blocks().isEmpty()) {
                continue;
            }
            PathModel together = onOwnPilots(direct, group, own);
            for (int user : group) {
                PathModel alone = together.select(together.paths(link -> link.user() == user));
                model = model.withDirectPath(user, alone);
                echoes.addAll(resolver.resolve(alone, user, windows.get(user).startsAtDirect()));
            }
        }
        return addTo(withData().settle(model.with(echoes), direct.noiseVariance()));
    }

    private PathModel onOwnPilots(FisherScoring.Fit direct, Set<Integer> group, Observation own) {
        int user = Collections.min(group);
        FisherScoring alone = scoring.on(own);
        double aliases =
                EchoProposer.spanM(whole, user) / Math.max(whole.delayCellM(), EchoProposer.spanM(own, windows, user));
        double penalty = penalties.echo() - Math.log(Math.max(1, aliases)) + ON_PILOTS;
        SourceProposer proposer =
                new EchoProposer(own, windows, SourceProposer.SHARE * penalty, (int) (PILOTS_SHARE * mostPaths));
        FisherScoring.Fit start = alone.fit(
                direct.model().select(direct.model().paths(link -> group.contains(link.user()))),
                direct.noiseVariance(),
                1,
                0);
        return new BirthDeathSearch(alone, new Penalties(0, 0, penalty), proposer, fit -> {})
                .grow(start, BirthDeathSearch.UNTIL_SETTLED, Integer.MAX_VALUE)
                .model();
    }

    FisherScoring.Fit addTo(FisherScoring.Fit start) {
        BirthDeathSearch search = withData();
        FisherScoring.Fit early = reanchored(search.grow(start, 2, Integer.MAX_VALUE));
        return reanchored(search.grow(early, MOST_ROUNDS - 2, Integer.MAX_VALUE));
    }

    /** Returns a fit with its users' aliases repaired, but for the repairs to which the signal objects. */
    FisherScoring.Fit reanchored(FisherScoring.Fit fit) {
        MarginalLikelihood current = fit.likelihood();
        for (int user = 0; user < whole.users(); user++) {
            current = unlessWorse(
                    current,
                    new Reanchoring(current.model(), user, whole).withoutSlip(),
                    SLIP_SLACK * fit.model().links().size());
            current = unlessWorse(current, new Reanchoring(current.model(), user, whole).withinPeriod(), WRAP_SLACK);
        }
        return current.equals(fit.likelihood()) ? fit : withData().settle(current.model(), fit.noiseVariance());
    }

    private MarginalLikelihood unlessWorse(MarginalLikelihood before, Optional<PathModel> repair, double slack) {
        return repair.map(before::at)
                .filter(after -> after.cost() < before.cost() + slack)
                .orElse(before);
    }

    private BirthDeathSearch withData() {
        return new BirthDeathSearch(
                scoring, penalties, new EchoProposer(whole, windows, penalties.echo(), mostPaths), rounds::ended);
    }
}
