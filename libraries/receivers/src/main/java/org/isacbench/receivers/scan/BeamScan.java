package org.isacbench.receivers.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.Aperture;

/**
 * The conventional (Bartlett) beamformer of a panel: aᴴ·y for the response a of each of many directions. A response is a
 * horizontal times a vertical one, so directions that have the same v share the sums down the panel's columns.
 */
public final class BeamScan {
    private final Panel panel;
    private final List<Direction> directions;
    private final List<Strip> strips = new ArrayList<>();

    /** The response of a column of antennas, for each strip. */
    private final ComplexMatrix vertical;

    /** The beams with one v, and the response of a row of antennas for each. */
    private record Strip(double v, int[] beams, ComplexMatrix horizontal) {}

    /** The beam and the signal's column with the most energy. */
    public record Peak(Direction direction, int column, double energy) {}

    /** Takes one beam's output for each column of a signal, which is valid only during the call. */
    public interface Visitor {
        void visit(int beam, ComplexVector output);
    }

    /** Prepares a beam toward each direction, numbered as in the list. */
    public BeamScan(Panel panel, List<Direction> directions) {
        this.panel = panel;
        this.directions = List.copyOf(directions);
        Map<Double, List<Integer>> byV = new LinkedHashMap<>();
        for (int beam = 0; beam < directions.size(); beam++) {
            byV.computeIfAbsent(directions.get(beam).v(), unused -> new ArrayList<>())
                    .add(beam);
        }
        int width = panel.horizontal();
        byV.forEach((v, beams) -> strips.add(new Strip(
                v,
                beams.stream().mapToInt(Integer::intValue).toArray(),
                new ComplexMatrix(
                        beams.size(),
                        width,
                        i -> Aperture.line(width, directions.get(beams.get(i)).u())))));
        vertical = lines(panel.vertical());
    }

    private ComplexMatrix lines(int antennas) {
        return new ComplexMatrix(strips.size(), antennas, s -> Aperture.line(antennas, strips.get(s).v));
    }

    /** Returns the direction cosines strictly between -1 and 1, so many to a beam width; only 0 for a single antenna. */
    public static double[] cosines(int antennas, int oversampling) {
        int count = antennas * oversampling;
        return antennas == 1
                ? new double[1]
                : IntStream.range(1, count)
                        .mapToDouble(i -> 2.0 * i / count - 1)
                        .toArray();
    }

    /** Returns every pair of a u and a v, with u running fastest. Those in the corners are no real directions. */
    public static List<Direction> grid(double[] us, double[] vs) {
        return Arrays.stream(vs)
                .boxed()
                .flatMap(v -> Arrays.stream(us).mapToObj(u -> new Direction(u, v)))
                .toList();
    }

    public int size() {
        return directions.size();
    }

    public Direction direction(int beam) {
        return directions.get(beam);
    }

    /** Steers a signal of antennas × columns, a strip at a time so that the outputs stay in the cache. */
    public void steer(ComplexMatrix signal, Scratch scratch, Visitor visitor) {
        int height = panel.vertical();
        try (Scratch own = scratch.open()) {
            List<ComplexMatrix> columnSums = IntStream.range(0, panel.horizontal())
                    .mapToObj(i -> new ComplexMatrix(height, signal.columns(), j -> signal.row(i * height + j)))
                    .map(column -> own.product(vertical, MatrixForm.CONJUGATE, column, MatrixForm.PLAIN))
                    .toList();
            for (int s = 0; s < strips.size(); s++) {
                int row = s;
                Strip strip = strips.get(s);
                ComplexMatrix line = new ComplexMatrix(
                        columnSums.size(),
                        signal.columns(),
                        i -> columnSums.get(i).row(row));
                try (Scratch inner = own.open()) {
                    ComplexMatrix outputs =
                            inner.product(strip.horizontal, MatrixForm.CONJUGATE, line, MatrixForm.PLAIN);
                    for (int i = 0; i < strip.beams.length; i++) {
                        visitor.visit(strip.beams[i], outputs.row(i));
                    }
                }
            }
        }
    }

    /** Returns the peak of a signal of antennas × columns, if its energy is above a floor. */
    public Optional<Peak> strongest(ComplexMatrix signal, double floor, Scratch scratch) {
        Peak[] best = {new Peak(new Direction(0, 0), -1, floor)};
        steer(signal, scratch, (beam, output) -> {
            for (int column = firstAbove(output, 0, best[0].energy);
                    column < output.length();
                    column = firstAbove(output, column + 1, best[0].energy)) {
                best[0] = new Peak(direction(beam), column, output.energy(column));
            }
        });
        return Optional.of(best[0]).filter(peak -> peak.column >= 0);
    }

    /** Returns the first column from a given one on at which an output exceeds an energy, or else its length. */
    public static int firstAbove(ComplexVector output, int from, double energy) {
        for (int i = from; i < output.re.length; i++) {
            if (output.re[i] * output.re[i] + output.im[i] * output.im[i] > energy) {
                return i;
            }
        }
        return output.re.length;
    }

    /** Returns the spatial spectrum aᴴ·R·a of each beam, for a Hermitian R of antennas × antennas. */
    public double[] spectrum(ComplexMatrix hermitian) {
        ComplexMatrix lags = lagSums(hermitian);
        ComplexMatrix byStrip =
                ComplexMatrix.product(lines(lags.columns()), MatrixForm.CONJUGATE, lags, MatrixForm.TRANSPOSE);
        double[] spectrum = new double[size()];
        for (int s = 0; s < strips.size(); s++) {
            Strip strip = strips.get(s);
            for (int i = 0; i < strip.beams.length; i++) {
                ComplexVector line = strip.horizontal.row(i);
                spectrum[strip.beams[i]] =
                        line.dot(byStrip.row(s)).times(line.get(0)).re();
            }
        }
        return spectrum;
    }

    /**
     * Returns the sums over equally displaced pairs of antennas, as horizontal × vertical lags. The horizontal lags below
     * 0 add the conjugates of those above, which therefore count twice.
     */
    private ComplexMatrix lagSums(ComplexMatrix hermitian) {
        int height = panel.vertical();
        ComplexMatrix lags = new ComplexMatrix(panel.horizontal(), 2 * height - 1);
        for (int m = 0; m < hermitian.rows(); m++) {
            ComplexVector from = hermitian.row(m);
            for (int apart = m / height, other = 0; apart >= 0; apart--) {
                ComplexVector to = lags.row(apart);
                int weight = apart == 0 ? 1 : 2;
                for (int j = 0, lag = m % height + height - 1; j < height; j++, other++, lag--) {
                    to.re[lag] += weight * from.re[other];
                    to.im[lag] += weight * from.im[other];
                }
            }
        }
        return lags;
    }
}
