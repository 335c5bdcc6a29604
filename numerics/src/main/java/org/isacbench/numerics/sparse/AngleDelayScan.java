package org.isacbench.numerics.sparse;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.Form;
import org.isacbench.numerics.signal.Block;
import org.isacbench.numerics.signal.Dictionary;
import org.isacbench.numerics.signal.Observation;
import org.isacbench.numerics.signal.Symbols;

/** Correlates what a fit leaves unexplained with every pair of a direction and a path length. */
public final class AngleDelayScan {
    private AngleDelayScan() {}

    /** Returns, for each block and stream, antennas × slots of ⟨conj(x)·(y - Hx)⟩ summed over the repeats. */
    public static List<List<ComplexMatrix>> residuals(
            Dictionary dictionary, List<Dictionary.Response> responses, List<Symbols> symbols) {
        return IntStream.range(0, symbols.size())
                .mapToObj(b -> {
                    Block block = dictionary.observation().blocks().get(b);
                    List<ComplexMatrix> channels = responses.get(b).weights().stream()
                            .map(dictionary::onAntennas)
                            .toList();
                    return IntStream.range(0, block.streams())
                            .mapToObj(s -> Dictionary.residual(symbols.get(b), s, block.received(), channels))
                            .toList();
                })
                .toList();
    }

    /** Returns antennas × lengths: a user's residual matched to each length. */
    public static ComplexMatrix byLength(
            Observation observation, List<List<ComplexMatrix>> residuals, int user, double[] lengthsM) {
        ComplexMatrix sum = new ComplexMatrix(observation.aperture().antennas(), lengthsM.length);
        for (int b = 0; b < residuals.size(); b++) {
            Block block = observation.blocks().get(b);
            if (block.streamOf(user) >= 0) {
                sum.addProduct(
                        residuals.get(b).get(block.streamOf(user)),
                        Form.PLAIN,
                        block.band().phasors(lengthsM),
                        Form.ADJOINT);
            }
        }
        return sum;
    }
}
