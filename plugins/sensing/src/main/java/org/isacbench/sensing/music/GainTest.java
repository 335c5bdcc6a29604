package org.isacbench.sensing.music;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.sensing.periodogram.Detection;
import org.isacbench.sensing.periodogram.FilteredGrid;
import org.isacbench.sensing.scan.SearchRegion;

/**
 * Fits all paths' gains to the whole grid by least squares, g = G⁻¹·b. A path's SNR beside the others is |g|² over its
 * variance. Where a peak has split, the least of its parts is dropped until each passes the peak's own threshold.
 */
final class GainTest {
    /** A peak that keeps less than this share of its threshold beside the other paths was their sidelobe. */
    private static final double EXPLAINED = 0.25;

    private static final double RIDGE = 1e-10;

    private final List<Detection> paths = new ArrayList<>();
    private final List<Integer> groupOf = new ArrayList<>();
    private final ComplexMatrix gram;
    /** For each path, b in its beam, or on each antenna if the geometry is unknown. */
    private final ComplexMatrix sums;
    /** The variance of b over G, for unit noise. */
    private final double noiseGain;

    private final int antennas;

    GainTest(FilteredGrid filtered, List<List<Detection>> groups) {
        for (int group = 0; group < groups.size(); group++) {
            for (Detection path : groups.get(group)) {
                paths.add(path);
                groupOf.add(group);
            }
        }
        SearchRegion region = filtered.region();
        antennas = region.grid().antennas();
        int count = paths.size();
        ComplexMatrix overBand = new ComplexMatrix(
                count,
                region.grid().width(),
                i -> region.delay().phasors(paths.get(i).delayS()));
        ComplexMatrix overTime = new ComplexMatrix(
                count,
                filtered.symbols().size(),
                i -> region.doppler().phasors(paths.get(i).dopplerHz()));
        ComplexMatrix overArray = new ComplexMatrix(
                count, antennas, i -> region.steering().response(paths.get(i).direction()));
        ComplexMatrix byTime = overTime.in(MatrixForm.TRANSPOSE);
        gram = new ComplexMatrix(
                        count,
                        count,
                        i -> byTime.dotColumns(ComplexMatrix.product(
                                filtered.signature(
                                        paths.get(i).delayS(), paths.get(i).dopplerHz()),
                                MatrixForm.PLAIN,
                                overBand,
                                MatrixForm.ADJOINT)))
                .in(MatrixForm.TRANSPOSE)
                .timesEntries(overArray.dotRows(overArray))
                .scale(1.0 / antennas);
        sums = new ComplexMatrix(
                count,
                region.steering().isKnown() ? 1 : antennas,
                i -> filtered.towards(
                                paths.get(i).direction(),
                                filtered.atDelay(paths.get(i).delayS()))
                        .dotRows(overTime.row(i))
                        .conjugate());
        noiseGain = filtered.noiseGain();
    }

    List<Detection> passed() {
        List<Integer> kept =
                new ArrayList<>(IntStream.range(0, paths.size()).boxed().toList());
        while (!kept.isEmpty()) {
            List<Detection> fitted = fit(kept.stream().mapToInt(i -> i).toArray());
            Optional<Integer> least = IntStream.range(0, kept.size())
                    .boxed()
                    .filter(i -> fitted.get(i).snr() < fitted.get(i).threshold())
                    .min(Comparator.comparingDouble(i -> fitted.get(i).snr()));
            if (least.isEmpty()) {
                return fitted;
            }
            kept.remove((int) least.get());
        }
        return List.of();
    }

    private List<Detection> fit(int[] kept) {
        double ridge = RIDGE * gram.trace() / gram.rows();
        ComplexMatrix inverse = new ComplexCholesky(new ComplexMatrix(
                                kept.length, kept.length, i -> gram.row(kept[i]).select(kept))
                        .addToDiagonal(i -> ridge))
                .inverse();
        ComplexMatrix gains = inverse.times(sums.selectRows(kept));
        List<Detection> fitted = new ArrayList<>();
        for (int i = 0; i < kept.length; i++) {
            Detection path = paths.get(kept[i]);
            int group = groupOf.get(kept[i]);
            boolean split =
                    IntStream.of(kept).filter(j -> groupOf.get(j) == group).count() > 1;
            ComplexVector own = gains.row(i);
            Complex gain = own.get(0).times(Math.sqrt((double) own.length() / antennas));
            double snr = own.energy() / (inverse.row(i).re[i] * noiseGain * path.noise());
            fitted.add(path.withGain(gain, split || snr < EXPLAINED * path.threshold() ? snr : path.snr()));
        }
        return fitted;
    }
}
