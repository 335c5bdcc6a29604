package org.isacbench.sensing.music;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.HermitianEigen;
import org.isacbench.numerics.linear.Indices;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.sensing.periodogram.FilteredGrid;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;

/**
 * Snapshots of a sector of delay and Doppler shift. Each is one copy of a sub-aperture in frequency, time and space,
 * reduced to a few orthonormal beams in delay and Doppler shift on each of its antennas. A path has the same {@link
 * #response} in every copy but for a phase, so the copies decorrelate the paths of a single frame.
 */
final class Beamspace {
    /** The least length and number of snapshots aimed at. Paths outside the sector leak in, and take up rank. */
    private static final int LEAST_SIZE = 25;

    /** The distance between beams in cells, about the resolution of a sub-aperture. */
    private static final double BEAM_STEP = 1.5;

    private final SearchRegion region;
    private final Shifts overBand;
    private final Shifts overTime;
    private final List<int[]> subarrays;
    /** Symbols × columns: 1 in the sub-aperture. */
    private final ComplexMatrix mask;

    private final ComplexMatrix delayBeams;
    private final ComplexMatrix dopplerBeams;
    private final ComplexMatrix whitener;

    Beamspace(FilteredGrid filtered) {
        region = filtered.region();
        subarrays = Subarrays.of(region.steering(), region.grid().antennas());
        boolean both = region.delay().isSearched() && region.doppler().isSearched();
        int copies = (int) Math.round(Math.pow(LEAST_SIZE, both ? 0.5 : 1));
        ComplexMatrix used = filtered.variances();
        boolean[][] present = new boolean[used.rows()][used.columns()];
        for (int t = 0; t < used.rows(); t++) {
            for (int n = 0; n < used.columns(); n++) {
                present[t][n] = used.row(t).re[n] > 0;
            }
        }
        overBand = shifts(region.delay(), transposed(present), copies);
        overTime = shifts(region.doppler(), transposed(overBand.kept()), copies);
        mask = new ComplexMatrix(used.rows(), used.columns());
        for (int t = 0; t < used.rows(); t++) {
            boolean[] kept = overTime.kept()[t];
            Arrays.setAll(mask.row(t).re, n -> kept[n] ? 1 : 0);
        }
        int side = Math.max(1, (int) Math.pow((double) LEAST_SIZE / subarrays.get(0).length, both ? 0.5 : 1) / 2);
        delayBeams = beams(region.delay(), side);
        dopplerBeams = beams(region.doppler(), side);
        whitener = whitener();
    }

    private static boolean[][] transposed(boolean[][] rows) {
        boolean[][] columns = new boolean[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return columns;
    }

    private static Shifts shifts(Axis axis, boolean[][] present, int copies) {
        double[] rates = axis.rates();
        double span = Math.abs(rates[rates.length - 1] - rates[0]);
        return Shifts.best(rates, span, present, axis.isSearched() ? copies : 1);
    }

    private static ComplexMatrix beams(Axis axis, int side) {
        return axis.isSearched()
                ? new ComplexMatrix(
                        2 * side + 1, axis.rates().length, i -> axis.phasors((i - side) * BEAM_STEP * axis.cell()))
                : new ComplexMatrix(1, axis.rates().length, only -> axis.phasors(0));
    }

    /** Returns the combinations of the beams that are orthonormal on the sub-aperture. */
    private ComplexMatrix whitener() {
        int count = delayBeams.rows() * dopplerBeams.rows();
        HermitianEigen gram = HermitianEigen.of(new ComplexMatrix(
                        count,
                        count,
                        b -> outputs(delayBeams.row(b % delayBeams.rows()), dopplerBeams.row(b / delayBeams.rows())))
                .in(MatrixForm.TRANSPOSE));
        double[] values = gram.values();
        ComplexMatrix rows = gram.leading(
                (int) Arrays.stream(values).filter(v -> v > 1e-6 * values[0]).count());
        IntStream.range(0, rows.rows()).forEach(i -> rows.row(i).scale(1 / Math.sqrt(values[i])));
        return rows;
    }

    /** Returns the beams' outputs for a path with these phasors. The delay beams run fastest. */
    private ComplexVector outputs(ComplexVector alongBand, ComplexVector alongTime) {
        ComplexMatrix bySymbol = delayBeams.timesColumns(alongBand.conjugate()).dotRows(mask);
        return flat(dopplerBeams.dotRows(bySymbol.timesColumns(alongTime)));
    }

    private static ComplexVector flat(ComplexMatrix matrix) {
        ComplexVector flat = new ComplexVector(matrix.rows() * matrix.columns());
        for (int i = 0; i < flat.length(); i++) {
            flat.set(i, matrix.get(i / matrix.columns(), i % matrix.columns()));
        }
        return flat;
    }

    /** Returns the snapshot, of unit norm, of a path at this delay and shift from the sector's centre. */
    ComplexVector response(double delayS, double dopplerHz, Direction direction) {
        ComplexVector beams = whitener.dotRows(
                outputs(region.delay().phasors(delayS), region.doppler().phasors(dopplerHz)));
        ComplexVector array = region.steering().response(direction).select(subarrays.get(0));
        ComplexVector response = flat(new ComplexMatrix(
                array.length(), beams.length(), m -> new ComplexVector(beams.length()).addScaled(array.get(m), beams)));
        return response.scale(1 / Math.sqrt(response.energy()));
    }

    /** Returns the snapshots around a centre as rows, for antennas × columns in each symbol. */
    ComplexMatrix snapshots(List<ComplexMatrix> symbols, double delayS, double dopplerHz) {
        ComplexMatrix[][] sums = sums(symbols, delayS, dopplerHz);
        List<ComplexVector> rows = new ArrayList<>();
        int beams = delayBeams.rows();
        for (ComplexMatrix[] timeCopy : sums) {
            for (int bandCopy = 0; bandCopy < overBand.copies(); bandCopy++) {
                ComplexMatrix outputs = new ComplexMatrix(region.grid().antennas(), whitener.columns());
                for (int m = 0; m < outputs.rows(); m++) {
                    for (int b = 0; b < outputs.columns(); b++) {
                        outputs.row(m).set(b, timeCopy[b / beams].get(m, bandCopy * beams + b % beams));
                    }
                }
                ComplexMatrix white = ComplexMatrix.product(outputs, MatrixForm.PLAIN, whitener, MatrixForm.ADJOINT);
                subarrays.forEach(antennas -> rows.add(flat(white.selectRows(antennas))));
            }
        }
        return new ComplexMatrix(rows.size(), rows.get(0).length(), rows::get);
    }

    /** Returns at [copy in time][Doppler beam] the matrix of antennas × (copy in frequency, delay beam). */
    private ComplexMatrix[][] sums(List<ComplexMatrix> symbols, double delayS, double dopplerHz) {
        ComplexMatrix centred = delayBeams.timesColumns(region.delay().phasors(delayS));
        ComplexVector back = region.doppler().phasors(-dopplerHz);
        ComplexMatrix weights = new ComplexMatrix(overBand.copies() * centred.rows(), mask.columns());
        ComplexMatrix[][] sums = new ComplexMatrix[overTime.copies()][dopplerBeams.rows()];
        for (ComplexMatrix[] copy : sums) {
            Arrays.setAll(copy, beam -> new ComplexMatrix(region.grid().antennas(), weights.rows()));
        }
        for (int t = 0; t < mask.rows(); t++) {
            boolean[] kept = overTime.kept()[t];
            int[] columns = IntStream.range(0, kept.length).filter(n -> kept[n]).toArray();
            for (int i = 0; i < weights.rows(); i++) {
                weights.row(i)
                        .clear()
                        .setAll(
                                Indices.select(overBand.targets()[i / centred.rows()], columns),
                                centred.row(i % centred.rows()).select(columns));
            }
            for (int copy = 0; columns.length > 0 && copy < sums.length; copy++) {
                int symbol = overTime.targets()[copy][t];
                ComplexMatrix outputs =
                        ComplexMatrix.product(symbols.get(symbol), MatrixForm.PLAIN, weights, MatrixForm.ADJOINT);
                for (int beam = 0; beam < dopplerBeams.rows(); beam++) {
                    Complex factor = dopplerBeams.get(beam, t).conjugate().times(back.get(symbol));
                    for (int m = 0; m < outputs.rows(); m++) {
                        sums[copy][beam].row(m).addScaled(factor, outputs.row(m));
                    }
                }
            }
        }
        return sums;
    }
}
