package org.isacbench.sensing.music;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.EstimationRequest;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.OrthonormalBasis;
import org.isacbench.numerics.linear.RealCholesky;
import org.isacbench.sensing.periodogram.Detection;
import org.isacbench.sensing.periodogram.FilteredGrid;
import org.isacbench.sensing.periodogram.SymbolFilter;
import org.isacbench.sensing.periodogram.Window;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;

/**
 * MUSIC (Schmidt, IEEE Trans. AP, 1986) in the {@link Beamspace} around each peak of the periodogram. The Q snapshots
 * there are x[q] = Σ s[q,l]·a(θ[l]) + noise, for paths θ = (delay, Doppler shift, u, v). The leading eigenvectors U of
 * their covariance span the paths' responses, so the paths are at the nulls of
 *
 * <pre>D(θ) = |(I - U·Uᴴ)·a(θ)|²,   |a| = 1</pre>
 *
 * <p>The model order is the number of eigenvalues above the largest that simulated noise gives (parallel analysis).
 * Information criteria do not apply, since overlapping copies share their noise. The nulls near a peak replace it, as
 * far as they pass the {@link GainTest}. So false alarms and the weakest target found are the periodogram's.
 */
final class Music {
    /** The nulls that belong to a peak lie within this many radians rms of it: one and a half cells. */
    private static final double SECTOR = 2.7;

    /** The searches start at the peak, and this far from it along each axis: half a cell. */
    private static final double STRIDE = 0.9;

    /** A null has more of its response within the signal's subspace than outside. */
    private static final double SHALLOWEST = 0.5;

    private static final double NOISE_MARGIN = 2;
    private static final double ROUNDING = 1e-12;
    private static final double SAME_NULL = 0.05;
    private static final double DIFFERENCE = 1e-5;
    private static final double DAMPING = 1e-5;
    private static final int MOST_STEPS = 15;

    private final FilteredGrid filtered;
    private final SearchRegion region;
    private final Beamspace space;
    private final double[] noiseEigenvalues;

    private Music(FilteredGrid filtered, RandomGenerator random) {
        this.filtered = filtered;
        region = filtered.region();
        space = new Beamspace(filtered);
        noiseEigenvalues = HermitianEigen.valuesOf(gram(space.snapshots(noise(random), 0, 0)));
    }

    /** Returns the paths into which one user's detections split. */
    static List<Detection> resolve(
            SearchRegion region, ComplexMatrix sent, List<Detection> detections, EstimationRequest request) {
        if (detections.stream().noneMatch(peak -> peak.isSought(region))) {
            return detections;
        }
        // A window would make the copies differ.
        FilteredGrid filtered = new FilteredGrid(
                region,
                sent,
                new FilteredGrid.Design(SymbolFilter.WIENER, Window.RECTANGULAR, Window.RECTANGULAR, true));
        Music music = new Music(filtered, request.random());
        List<List<Detection>> groups = new ArrayList<>();
        for (Detection peak : detections) {
            request.checkCancelled();
            List<Detection> nulls = peak.isSought(region) ? music.nulls(peak, detections) : List.of();
            groups.add(nulls.isEmpty() ? List.of(peak) : nulls);
        }
        return new GainTest(filtered, groups).passed();
    }

    private List<ComplexMatrix> noise(RandomGenerator random) {
        ComplexMatrix variances = filtered.variances();
        return IntStream.range(0, variances.rows())
                .mapToObj(t -> new ComplexMatrix(region.grid().antennas(), variances.columns(), m -> {
                    ComplexVector row = new ComplexVector(variances.columns());
                    for (int n = 0; n < row.length(); n++) {
                        double deviation = Math.sqrt(variances.row(t).re[n] / 2);
                        row.set(n, new Complex(random.nextGaussian(), random.nextGaussian()).times(deviation));
                    }
                    return row;
                }))
                .toList();
    }

    private static ComplexMatrix gram(ComplexMatrix snapshots) {
        return snapshots.dotRows(snapshots);
    }

    /** A strong peak's sidelobes raise the CFAR's estimate of the noise, but not the lesser eigenvalues. */
    private double mostNoise(double[] eigenvalues) {
        int lesser = (int) Arrays.stream(noiseEigenvalues)
                        .filter(value -> value > noiseEigenvalues[0] / 100)
                        .count()
                / 2;
        return NOISE_MARGIN * Math.max(eigenvalues[lesser], ROUNDING * eigenvalues[0]) / noiseEigenvalues[lesser];
    }

    private OrthonormalBasis signalSubspace(ComplexMatrix snapshots, HermitianEigen eigen, double noise) {
        long order = Arrays.stream(eigen.values())
                .filter(value -> value > noiseEigenvalues[0] * noise)
                .limit(snapshots.columns() - 1L)
                .count();
        ComplexMatrix vectors = eigen.leading((int) order);
        OrthonormalBasis basis = new OrthonormalBasis(snapshots.columns());
        for (int i = 0; i < vectors.rows(); i++) {
            basis.extend(snapshots.combineRows(vectors.row(i)), 0);
        }
        return basis;
    }

    private List<Detection> nulls(Detection peak, List<Detection> all) {
        ComplexMatrix snapshots = space.snapshots(filtered.symbols(), peak.delayS(), peak.dopplerHz());
        HermitianEigen eigen = HermitianEigen.of(gram(snapshots));
        double noise = Math.min(peak.noise(), mostNoise(eigen.values()));
        OrthonormalBasis signal = signalSubspace(snapshots, eigen, noise);
        double[] units = units(peak.direction());
        Function<double[], Detection> at = x -> peak.movedTo(
                peak.delayS() + units[0] * x[0],
                peak.dopplerHz() + units[1] * x[1],
                Steering.visible(region.steering()
                        .wrap(new Direction(
                                peak.direction().u() + units[2] * x[2],
                                peak.direction().v() + units[3] * x[3]))));
        Function<double[], ComplexVector> outside = x -> signal.rejectInPlace(
                space.response(units[0] * x[0], units[1] * x[1], at.apply(x).direction()));
        List<Detection> nulls = new ArrayList<>();
        for (int start = -1; start < 2 * units.length && signal.size() > 0; start++) {
            double[] x = new double[units.length];
            if (start >= 0) {
                x[start / 2] = start % 2 == 0 ? STRIDE : -STRIDE;
            }
            if ((start < 0 || (signal.size() > 1 && units[start / 2] > 0)) && descend(outside, x)) {
                Detection found = at.apply(x);
                double away = found.distance(peak, region);
                if (Math.abs(found.dopplerHz()) >= region.grid().frame().minDopplerHz()
                        && all.stream().allMatch(other -> found.distance(other, region) >= away)
                        && nulls.stream().allMatch(other -> found.distance(other, region) > SAME_NULL)) {
                    nulls.add(found.withNoise(noise));
                }
            }
        }
        return nulls;
    }

    /** Returns what turns the phases by a radian rms, in delay, Doppler shift, u and v; 0 for what is not sought. */
    private double[] units(Direction direction) {
        double[][] rates = region.steering().rates(direction);
        double[] spreads = {
            region.delay().spread(),
            region.doppler().spread(),
            Math.sqrt(RealCholesky.dot(rates[0], rates[0]) / rates[0].length),
            Math.sqrt(RealCholesky.dot(rates[1], rates[1]) / rates[1].length)
        };
        return Arrays.stream(spreads).map(s -> s > 0 ? 1 / s : 0).toArray();
    }

    /** Moves x down D by Gauss-Newton steps, and says whether it came to rest at a null within the sector. */
    private static boolean descend(Function<double[], ComplexVector> outside, double[] x) {
        double[] damping = new double[x.length];
        Arrays.fill(damping, DAMPING);
        for (int steps = 0; steps < MOST_STEPS && RealCholesky.dot(x, x) < SECTOR * SECTOR; steps++) {
            ComplexVector rest = outside.apply(x);
            ComplexMatrix slopes = new ComplexMatrix(x.length, rest.length(), i -> {
                double[] moved = x.clone();
                moved[i] += DIFFERENCE;
                return outside.apply(moved).addScaled(-1, rest).scale(1 / DIFFERENCE);
            });
            ComplexMatrix normal = slopes.dotRows(slopes);
            double[][] curvature = new double[x.length][];
            Arrays.setAll(curvature, i -> normal.row(i).re);
            double[] step = new RealCholesky(curvature, damping).solve(slopes.dotRows(rest).re);
            double length = Math.sqrt(RealCholesky.dot(step, step));
            RealCholesky.addScaled(x, -Math.min(1, STRIDE / 2 / length), step, x.length);
            if (length < SAME_NULL / 50) {
                return rest.energy() < SHALLOWEST;
            }
        }
        return false;
    }
}
