package org.isacbench.baselines;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Capability;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Modulation;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.detection.CalibratedDetection;
import org.isacbench.receivers.detection.QamDetector;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.OfdmSymbol;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceiverProvider;
import org.isacbench.receivers.signal.SymbolPosterior;

/** Off-grid paths from the pilots alone; see {@link NewtonPursuit}. */
public final class NompProvider extends ReceiverProvider {
    private static final Parameter<Double> FALSE_ALARM_RATE = Parameter.real(
                    "false_alarm_rate",
                    0.1,
                    1e-12,
                    0.9,
                    "The chance that a search of noise alone gives a user a further path")
            .tunedOver(1e-3, 0.9);
    private static final Parameter<Integer> OVERSAMPLING = Parameter.integer(
            "oversampling", 2, 1, 8, "The least number of grid points to a cell in angle, delay and Doppler shift");
    private static final Parameter<Integer> MOST_PATHS =
            Parameter.integer("most_paths", 128, 1, 1024, "The most paths that a user gets");

    public NompProvider() {
        super(
                "nomp",
                "Newtonised orthogonal matching pursuit on the pilots, off the grid in angle, delay and Doppler shift");
    }

    @Override
    public Optional<String> citation() {
        return Optional.of(
                "Mamandipoor, Ramasamy and Madhow, Newtonized Orthogonal Matching Pursuit: Frequency Estimation over the Continuum, 2016");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FALSE_ALARM_RATE, OVERSAMPLING, MOST_PATHS, GridDetector.DETECTOR);
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return EnumSet.of(Capability.VARYING_CHANNEL, Capability.NO_PRIORS, Capability.NO_CARRIER, Capability.QAM256);
    }

    @Override
    protected Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        NewtonPursuit pursuit = new NewtonPursuit(grid, settings.get(OVERSAMPLING));
        pursuit.run(settings.get(FALSE_ALARM_RATE), settings.get(MOST_PATHS), request::checkCancelled);
        List<IntFunction<ComplexMatrix>> used =
                responses(pursuit, grid, IntStream.range(0, grid.width()).map(grid::subcarrier));
        Modulation modulation = grid.frame().modulation();
        List<SymbolPosterior> symbols = new CalibratedDetection(
                        grid.symbols().stream().map(OfdmSymbol::block).toList(),
                        (b, scratch) -> used.stream()
                                .map(response ->
                                        response.apply(grid.symbols().get(b).index()))
                                .toList(),
                        modulation,
                        pursuit.noiseVariance(),
                        IntStream.range(0, grid.users())
                                .mapToDouble(pursuit::errorPower)
                                .toArray(),
                        new Scratch())
                .detect(
                        modulation == Modulation.GAUSSIAN
                                ? BaselineProvider.MMSE
                                : new QamDetector(modulation, GridDetector.passes(settings), List.of()));
        return new GridDetector(grid)
                .estimate(
                        responses(pursuit, grid, IntStream.range(0, grid.frame().subcarriers())),
                        new GridDetector.Result(grid.blocks(), symbols, pursuit.noiseVariance(), 1))
                .paths(pursuit.propagationPaths())
                .build();
    }

    private static List<IntFunction<ComplexMatrix>> responses(
            NewtonPursuit pursuit, ReceivedGrid grid, IntStream subcarriers) {
        int[] indices = subcarriers.toArray();
        return IntStream.range(0, grid.users())
                .mapToObj(user -> pursuit.response(user, indices))
                .toList();
    }
}
