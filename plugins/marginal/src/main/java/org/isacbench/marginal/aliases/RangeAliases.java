package org.isacbench.marginal.aliases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Position;
import org.isacbench.marginal.likelihood.FisherScoring;
import org.isacbench.marginal.proposals.EchoProposer;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathLink;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.geometry.PathSource;
import org.isacbench.receivers.geometry.ScatterPoint;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.Band;

/**
 * Moves scatterers that were found on a pilot comb to the ranges, among those it cannot tell apart, that the data
 * prefer.
 *
 * <p>No small step of a fit leads from one alias to another. Without this step, two pilots leave a scatterer misplaced
 * in one frame of six, and ray-traced cities with 8 pilots lose 1 dB.
 */
public final class RangeAliases {
    /** The second sweep revisits the strong points, which chose while the weak ones were still wrong. */
    private static final int SWEEPS = 2;
    /** A fit may end a little before the direct path, where no point can be; it is then put this far behind. */
    static final double LEAST_EXCESS_CELLS = 0.05;

    private final FisherScoring scoring;
    private final Observation sample;
    private final List<Band> pilots;
    private final double noiseVariance;

    /** Prepares choices by the likelihood on a sample of the data subcarriers. */
    public RangeAliases(FisherScoring onSample, double noiseVariance) {
        scoring = onSample;
        sample = onSample.observation();
        this.noiseVariance = noiseVariance;
        pilots = IntStream.range(0, sample.users())
                .mapToObj(sample.pilotsOnly()::bandOf)
                .toList();
    }

    public PathModel resolve(PathModel start) {
        int[][] paths = start.pathsByPoint();
        List<Integer> strongestFirst = IntStream.range(0, paths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        q -> -start.gains().select(paths[q]).energy()))
                .toList();
        PathModel best = start;
        double least = cost(best);
        boolean changed = true;
        for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
            changed = false;
            for (int point : strongestFirst) {
                for (PathModel alias : aliases(best, point, paths[point])) {
                    double cost = cost(alias);
                    if (cost < least) {
                        best = alias;
                        least = cost;
                        changed = true;
                    }
                }
            }
        }
        return best;
    }

    private double cost(PathModel model) {
        return scoring.likelihood(model, noiseVariance).cost();
    }

    private List<PathModel> aliases(PathModel model, int point, int[] paths) {
        int strongest = Arrays.stream(paths)
                .boxed()
                .max(Comparator.comparingDouble(p -> model.gains().energy(p)))
                .orElseThrow();
        int user = model.links().get(strongest).user();
        double period = pilots.get(user).periodM();
        ScatterPoint now = model.geometry().point(point);
        Position position = model.geometry().user(user);
        double cell = sample.delayCellM();
        List<PathModel> aliases = new ArrayList<>();
        for (int turns = period < cell ? Integer.MAX_VALUE : -(int) ((now.excessM(position) + cell / 2) / period);
                turns < EchoProposer.MOST_CELLS;
                turns++) {
            ScatterPoint moved = ScatterPoint.withExcess(
                    now.direction(),
                    position,
                    Math.max(LEAST_EXCESS_CELLS * cell, now.excessM(position) + turns * period));
            if (moved.rangeM() > Geometry.reachM(model.geometry().priors())) {
                break;
            }
            if (turns != 0) {
                aliases.add(withPoint(model, point, paths, moved));
            }
        }
        return aliases;
    }

    /** Each gain turns so that its path looks to the pilots as it did. */
    private PathModel withPoint(PathModel model, int point, int[] paths, ScatterPoint moved) {
        List<PathSource> sources = new ArrayList<>(model.geometry().sources());
        sources.set(point, moved);
        Geometry geometry = model.geometry().withPoints(sources);
        ComplexVector gains = model.gains().copy();
        for (int p : paths) {
            PathLink link = model.links().get(p);
            Band band = pilots.get(link.user());
            Complex overlap = band.phasors(geometry.ray(link).delayM())
                    .dot(band.phasors(model.geometry().ray(link).delayM()));
            gains.set(p, gains.get(p).times(overlap).times(1.0 / Math.max(1, band.size())));
        }
        return model.withGeometry(geometry).withGains(gains);
    }
}
