package org.isacbench.sensing.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;
import org.jspecify.annotations.Nullable;

/**
 * The peaks of one user's matched transform of what a fit leaves: where a further path would explain the most energy.
 * Directions are searched in each cell of delay and Doppler shift, and the peaks of that map are interpolated.
 *
 * <p>The strongest cell beyond the frame's limits is offered too, since a path there has side lobes within them.
 */
final class ResidualScan {
    /** A path whose energy the clutter's fit takes up to this share is not sought: it is too slow, or at a blind speed. */
    private static final double BLIND = 0.02;
    /** The squared distance within which a fitted path hides some of a new one. */
    private static final double SHADOW = 5;
    /** The least share that is taken to be visible there. */
    private static final double LEAST_VISIBLE = 0.25;
    /** A peak beyond the limits counts this much, so that its alias within them comes first. */
    private static final double OUTSIDE_WEIGHT = 0.5;

    /** A place for a new path, and the energy that it promises to explain. */
    record Peak(SearchRegion region, double delayS, double dopplerHz, Direction direction, double energy) {
        Atom atom() {
            return new Atom(region, delayS, dopplerHz, direction);
        }
    }

    private final SearchRegion region;
    private final Steering steering;
    private final int[] delays;
    private final int[] dopplers;
    private final int[] allDopplers;
    /** For each of {@link #allDopplers}, 1 over a path's energy on an antenna; 0 if it is not sought. */
    private final double[] weights;
    /** For each of {@link #dopplers}, its place in {@link #allDopplers}. */
    private final int[] inside;

    ResidualScan(Evidence evidence, SearchRegion region) {
        this.region = region;
        steering = region.steering();
        delays = region.delay().bins();
        dopplers = region.doppler().bins();
        allDopplers = region.doppler().allBins();
        double least = BLIND * evidence.sent(region.user());
        weights = Arrays.stream(evidence.atomEnergies(region, allDopplers))
                .map(energy -> energy > least ? 1 / energy : 0)
                .toArray();
        inside = Arrays.stream(dopplers)
                .map(bin -> Math.floorMod(bin - allDopplers[0], allDopplers.length))
                .toArray();
    }

    /** Returns the peaks whose energy is over this many times the noise variance. */
    List<Peak> peaks(PathFit fit, FittedChannel channel, double level, Runnable checkCancelled) {
        Sweep sweep = new Sweep(fit, level);
        IntFunction<ComplexMatrix> residual = t -> {
            checkCancelled.run();
            return channel.residual(region.user(), t);
        };
        int[] allDelays = region.delay().allBins();
        double[] profile = new double[allDelays.length];
        List<ComplexMatrix> profiles = region.rangeProfiles(residual, delays, profile);
        for (int row = 0; row < delays.length; row++) {
            checkCancelled.run();
            sweep.search(row, region.doppler().transform(profiles.get(row), allDopplers));
        }
        int strongest = Arrays.stream(allDelays)
                .reduce((a, b) ->
                        profile[Math.floorMod(b, profile.length)] > profile[Math.floorMod(a, profile.length)] ? b : a)
                .orElseThrow();
        double mean = Arrays.stream(profile).average().orElseThrow();
        double rows =
                (double) region.grid().antennas() * region.grid().symbols().size();
        if ((strongest < delays[0] || strongest > delays[delays.length - 1])
                && profile[Math.floorMod(strongest, profile.length)] > mean * (1 + 5 / Math.sqrt(rows))) {
            ComplexMatrix far =
                    region.rangeProfiles(residual, new int[] {strongest}).get(0);
            sweep.lookOutside(strongest, region.doppler().transform(far, allDopplers), false);
        }
        return sweep.peaks(
                level * Math.min(fit.noiseVariance(), Math.max(fit.evidence.leastNoise(), sweep.noiseVariance())));
    }

    /** The map of one residual. */
    private final class Sweep {
        private final double[][] energies = new double[delays.length][dopplers.length];
        private final int[][] beams = new int[delays.length][dopplers.length];
        private final DoubleStream.Builder powers = DoubleStream.builder();
        private final List<Atom> fitted;
        /** For each of those, its squared distance from each beam. */
        private final double[][] angles;

        private final int antennas = region.grid().antennas();
        /** What is hidden may lift a peak over the level, but not over a stronger one, whose side lobe it may be. */
        private final double mostRaise;

        private double outsidePower;
        private @Nullable Peak outside;

        Sweep(PathFit fit, double level) {
            mostRaise = level * fit.noiseVariance() * fit.evidence.sent(region.user());
            fitted = fit.atoms().stream()
                    .filter(atom -> atom.user() == region.user())
                    .toList();
            angles = fitted.stream()
                    .map(atom -> steering.directions().stream()
                            .mapToDouble(beam -> Math.pow(steering.distance(beam, atom.direction), 2))
                            .toArray())
                    .toArray(double[][]::new);
        }

        /** Takes one delay's antennas × all Doppler bins. */
        void search(int row, ComplexMatrix spectrum) {
            double[] total = lookOutside(delays[row], spectrum, true);
            Arrays.stream(inside).filter(bin -> weights[bin] > 0).forEach(bin -> powers.add(total[bin] * weights[bin]));
            double[][] byBeam = beamEnergies(spectrum, inside);
            for (int i = 0; i < fitted.size(); i++) {
                unshadow(
                        byBeam,
                        i,
                        Math.pow(region.delay().distance(region.delay().at(delays[row]), fitted.get(i).delayS), 2));
            }
            for (int beam = 0; beam < byBeam.length; beam++) {
                keepBest(byBeam[beam], beam, energies[row], beams[row]);
            }
            for (int column = 0; column < inside.length; column++) {
                energies[row][column] *= weights[inside[column]];
            }
        }

        private static void keepBest(double[] offered, int beam, double[] best, int[] bestBeams) {
            for (int column = 0; column < best.length; column++) {
                if (offered[column] > best[column]) {
                    best[column] = offered[column];
                    bestBeams[column] = beam;
                }
            }
        }

        private double[][] beamEnergies(ComplexMatrix spectrum, int[] bins) {
            ComplexMatrix chosen = new ComplexMatrix(
                    antennas, bins.length, m -> spectrum.row(m).select(bins));
            if (!steering.isKnown()) {
                return new double[][] {chosen.dotColumns(chosen).re};
            }
            ComplexMatrix outputs = steering.beamform(chosen);
            double[][] byBeam = new double[outputs.rows()][bins.length];
            for (int beam = 0; beam < byBeam.length; beam++) {
                outputs.row(beam).addEnergiesTo(byBeam[beam], 1.0 / antennas);
            }
            return byBeam;
        }

        /** A fitted path has taken some of a neighbour's energy, with its gain and by moving, so the rest counts more. */
        private void unshadow(double[][] byBeam, int path, double delayDistance) {
            for (int column = 0; delayDistance < SHADOW && column < dopplers.length; column++) {
                double doppler =
                        region.doppler().distance(region.doppler().at(dopplers[column]), fitted.get(path).dopplerHz);
                double apart = delayDistance + doppler * doppler;
                for (int beam = 0; apart < SHADOW && beam < byBeam.length; beam++) {
                    double squared = apart + angles[path][beam];
                    if (squared < SHADOW) {
                        double visible = Math.max(LEAST_VISIBLE, 1 - Math.exp(-squared) * (1 + squared / 2));
                        byBeam[beam][column] += Math.min(mostRaise, byBeam[beam][column] * (1 / visible - 1));
                    }
                }
            }
        }

        /** Notes the strongest cell beyond the limits, and returns each Doppler bin's power over the antennas. */
        double[] lookOutside(int delay, ComplexMatrix spectrum, boolean delayIsInside) {
            double[] total = spectrum.dotColumns(spectrum).re;
            int best = -1;
            for (int bin = 0; bin < total.length; bin++) {
                boolean isInside = delayIsInside
                        && allDopplers[bin] >= dopplers[0]
                        && allDopplers[bin] <= dopplers[dopplers.length - 1];
                if (!isInside && total[bin] * weights[bin] > outsidePower) {
                    outsidePower = total[bin] * weights[bin];
                    best = bin;
                }
            }
            if (best >= 0) {
                double[][] byBeam = beamEnergies(spectrum, new int[] {best});
                int beam = IntStream.range(0, byBeam.length)
                        .reduce((a, b) -> byBeam[b][0] > byBeam[a][0] ? b : a)
                        .orElseThrow();
                outside = new Peak(
                        region,
                        region.delay().at(delay),
                        region.doppler().at(allDopplers[best]),
                        steering.directions().get(beam),
                        OUTSIDE_WEIGHT * byBeam[beam][0] * weights[best]);
            }
            return total;
        }

        /** Returns the noise variance by the map's median, which paths that are not fitted yet hardly raise. */
        double noiseVariance() {
            double[] sorted = powers.build().sorted().toArray();
            return sorted.length == 0 ? 0 : sorted[sorted.length / 2] / (antennas - 1.0 / 3);
        }

        List<Peak> peaks(double least) {
            List<Peak> peaks = new ArrayList<>();
            if (outside != null && outside.energy > least) {
                peaks.add(outside);
            }
            for (int row = 0; row < delays.length; row++) {
                for (int column = 0; column < dopplers.length; column++) {
                    if (energies[row][column] > least / 2 && isPeak(row, column)) {
                        peaks.add(interpolated(row, column));
                    }
                }
            }
            peaks.removeIf(peak -> peak.energy <= least);
            return peaks;
        }

        private double at(int row, int column) {
            return row < 0 || row >= delays.length || column < 0 || column >= dopplers.length
                    ? 0
                    : energies[row][column];
        }

        private boolean isPeak(int row, int column) {
            return IntStream.range(0, 9).allMatch(i -> at(row + i / 3 - 1, column + i % 3 - 1) <= at(row, column));
        }

        private Peak interpolated(int row, int column) {
            double top = at(row, column);
            Vertex delay = Vertex.of(at(row - 1, column) / top, at(row + 1, column) / top);
            Vertex doppler = Vertex.of(at(row, column - 1) / top, at(row, column + 1) / top);
            return new Peak(
                    region,
                    region.delay().at(delays[row] + delay.offset),
                    region.doppler().at(dopplers[column] + doppler.offset),
                    steering.directions().get(beams[row][column]),
                    top * delay.height * doppler.height);
        }
    }

    /** The top of the parabola through the amplitudes of a peak of energy 1 and its two neighbours. */
    private record Vertex(double offset, double height) {
        static Vertex of(double before, double after) {
            double slope = (Math.sqrt(after) - Math.sqrt(before)) / 2;
            double bend = 2 - Math.sqrt(after) - Math.sqrt(before);
            double offset = before > 0 && after > 0 && bend > 0 ? slope / bend : 0;
            return new Vertex(offset, Math.pow(1 + slope * offset / 2, 2));
        }
    }
}
