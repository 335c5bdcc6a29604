package org.isacbench.sensing.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.OrthonormalBasis;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.sensing.scan.SearchRegion;
import org.isacbench.sensing.scan.Steering;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathFitTest {
    /** The fit never forms a path's signal. Here each is written out, clutter too, and projected off by Gram-Schmidt. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void leavesWhatDenseLeastSquaresLeaves(boolean clutter) {
        Echoes echoes = new Echoes(new Random(1), 7, 9, 2, Echoes.panel(3, 2));
        echoes.add(0, 2, 1, 0.1, 0.2, 30);
        Frame frame = echoes.frame(4, 2).build();
        ReceivedGrid grid = new ReceivedGrid(frame);
        Steering steering = new Steering(frame, 2);
        List<Atom> atoms = IntStream.range(0, 4)
                .mapToObj(i -> new Atom(
                        SearchRegion.of(grid, i % 2, steering, 2),
                        (1.7 + 0.3 * i) * echoes.delayCellS(),
                        (1.2 - 0.3 * i) * echoes.dopplerCellHz(),
                        new Direction(0.1 * i, 0.2)))
                .toList();
        OrthonormalBasis basis = new OrthonormalBasis(frame.received().shape().size());
        for (Atom atom : atoms) {
            basis.extend(
                    signal(
                            frame,
                            atom.user(),
                            (t, n, m) -> Complex.phasor(2
                                            * Math.PI
                                            * (atom.dopplerHz * t * Echoes.SYMBOL_S
                                                    - atom.delayS * n * Echoes.SPACING_HZ)
                                    + Math.PI
                                            * (Math.floorDiv(m, 2) * atom.direction.u() + m % 2 * atom.direction.v()))),
                    0);
        }
        for (int i = 0; clutter && i < 2 * 9 * 6; i++) {
            int place = i / 2;
            basis.extend(signal(frame, i % 2, (t, n, m) -> 6 * n + m == place ? Complex.ONE : Complex.ZERO), 0);
        }
        ComplexVector y =
                new ComplexVector(frame.received().realParts(), frame.received().imaginaryParts());

        Evidence evidence = new Evidence(grid, PathMl.pilots(grid), new Oscillators(grid).turns(), clutter);

        assertThat(PathFit.of(evidence, atoms).residual() * grid.scale() * grid.scale())
                .isCloseTo(basis.reject(y).energy(), withinPercentage(1e-5));
        assertThat(evidence.samples()).isEqualTo(y.length() - basis.size() + atoms.size());
    }

    private interface Channel {
        Complex at(int symbol, int subcarrier, int antenna);
    }

    private static ComplexVector signal(Frame frame, int user, Channel channel) {
        List<Complex> values = new ArrayList<>();
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                Complex sent = new Complex(
                        frame.pilots().re(t, n, user), frame.pilots().im(t, n, user));
                for (int m = 0; m < frame.antennas(); m++) {
                    values.add(sent.times(channel.at(t, n, m)));
                }
            }
        }
        return ComplexVector.of(values);
    }
}
