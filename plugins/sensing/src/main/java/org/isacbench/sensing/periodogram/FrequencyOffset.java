package org.isacbench.sensing.periodogram;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.sensing.scan.Axis;
import org.isacbench.sensing.scan.SearchRegion;

/** A user's oscillator: its offset is the shift with the most power over all delays and antennas, that of the clutter. */
final class FrequencyOffset {
    private FrequencyOffset() {}

    /** Returns the symbols × columns that a user sent, turned by its offset. */
    static ComplexMatrix turned(SearchRegion region, ComplexMatrix sent) {
        double limitHz = region.grid().frame().maxFrequencyOffsetHz();
        double[] energies = IntStream.range(0, sent.rows())
                .mapToDouble(t -> sent.row(t).energy())
                .toArray();
        double[] times = SearchRegion.timesS(region.grid());
        Axis offsets = new Axis(times, energies, -limitHz, limitHz, 4);
        if (!offsets.isSearched()) {
            return sent;
        }
        List<ComplexMatrix> profiles = region.rangeProfiles(
                t -> region.grid()
                        .symbols()
                        .get(t)
                        .received()
                        .timesColumns(sent.row(t).conjugate()),
                region.delay().bins());
        int antennas = region.grid().antennas();
        ComplexMatrix rows = new ComplexMatrix(
                profiles.size() * antennas,
                times.length,
                i -> profiles.get(i / antennas).row(i % antennas));
        double nearest = Arrays.stream(offsets.bins())
                .mapToObj(bin -> Math.max(offsets.low(), Math.min(offsets.high(), offsets.at(bin))))
                .max(Comparator.comparingDouble(
                        hz -> rows.dotRows(offsets.phasors(hz)).energy()))
                .orElseThrow();
        double offsetHz = Interpolation.along(offsets, rows, nearest, hz -> 1);
        return new ComplexMatrix(
                sent.rows(),
                sent.columns(),
                t -> new ComplexVector(sent.columns())
                        .addScaled(Complex.phasor(2 * Math.PI * offsetHz * times[t]), sent.row(t)));
    }
}
