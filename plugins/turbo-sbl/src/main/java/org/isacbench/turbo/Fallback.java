package org.isacbench.turbo;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.receivers.grid.ChannelBelief;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.PilotResidual;
import org.isacbench.receivers.grid.ReceivedGrid;

/**
 * Keeps the loop from ending worse than its start. Wrong decisions can explain the data, but not the pilots too. So a
 * user whose pilots are fitted far worse than at the start gets its first channel back, unless the whole frame clearly
 * speaks for the later one.
 */
final class Fallback {
    /** Even the true channel leaves more of the pilots than the start does, by about the start's own error. */
    private static final double MOST_OVER_ERROR = 4;
    /** The later channels were fitted to the data, so they must explain the frame better by this factor. */
    private static final double CLEARLY = 1.1;

    private final ReceivedGrid grid;
    private final List<LearntChannel> start;

    Fallback(ReceivedGrid grid, List<LearntChannel> channels) {
        this.grid = grid;
        start = channels.stream().map(LearntChannel::new).toList();
    }

    List<LearntChannel> start() {
        return start;
    }

    /** Returns channels that are better than the loop's last, if there are any. */
    Optional<List<LearntChannel>> insteadOf(List<LearntChannel> last, double noiseVariance, int passes) {
        PilotResidual before = PilotResidual.of(grid, start);
        PilotResidual after = PilotResidual.of(grid, last);
        double[] errors =
                IntStream.range(0, grid.users()).mapToDouble(this::firstError).toArray();
        List<LearntChannel> mixed = IntStream.range(0, grid.users())
                .mapToObj(user -> {
                    double error = errors[user]
                            + IntStream.of(grid.pilotElements().sharing(user))
                                    .mapToDouble(k -> errors[k])
                                    .sum();
                    boolean isSound = after.energy(user) - before.energy(user) <= MOST_OVER_ERROR * error;
                    return (isSound ? last : start).get(user);
                })
                .toList();
        return mixed.equals(last)
                        || CLEARLY * unexplained(last, noiseVariance, passes)
                                < unexplained(mixed, noiseVariance, passes)
                ? Optional.empty()
                : Optional.of(mixed);
    }

    /** Returns the expected energy of the error of a user's first channel, as its pilots receive it. */
    private double firstError(int user) {
        return grid.pilotSymbols().stream()
                .mapToDouble(symbol ->
                        symbol.pilots().row(user).energy() * start.get(user).errorPower(symbol.index()))
                .sum();
    }

    /** Returns the energy that some channels, and the data that suit them, leave of the frame. */
    private double unexplained(List<LearntChannel> channels, double noiseVariance, int passes) {
        List<ChannelBelief> exact =
                channels.stream().map(LearntChannel::asExact).toList();
        double misfit =
                new GridDetector(grid).detect(exact, noiseVariance, passes).misfit();
        return PilotResidual.of(grid, exact).energy() + misfit * noiseVariance * grid.dataSamples();
    }
}
