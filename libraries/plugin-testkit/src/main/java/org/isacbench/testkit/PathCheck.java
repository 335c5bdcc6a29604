package org.isacbench.testkit;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Direction;
import org.isacbench.api.Feature;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.PathChannel;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Scene;

/** Shows an estimator one strong echo, so that a slip in a path's sign or unit is not taken for poor detection. */
record PathCheck(PluginUnderTest subject, Probes probes) implements Runnable {
    /** Each of the echo's parameters may be off by this share. */
    private static final double TOLERANCE = 0.25;

    private static final Direction DIRECTION = new Direction(0.45, -0.3);

    @Override
    public void run() {
        subject.open().close();
        Set<Capability> claimed = subject.provider().capabilities(subject.settings());
        if (!claimed.contains(Capability.NO_PRIORS)
                || ((JointEstimatorProvider) subject.provider())
                        .trainer(subject.settings())
                        .isPresent()
                || !subject.answer(probes.ordinary(0)).has("path_delay_s")) {
            return;
        }
        subject.skipIfUnsupported(Feature.SINGLE_USER);
        subject.skipIfUnsupported(Feature.NO_DATA);
        boolean moves = claimed.contains(Capability.VARYING_CHANNEL);
        Probe probe = probes.with(Map.of("users", 1, "user_groups", 1, "snr_db", 20), request -> scene(request, moves))
                .withKnownData();
        PluginOutput answer = subject.answer(probe);
        answer.requireWellFormed();
        PropagationPath echo = probe.truth().paths().orElseThrow().get(0);
        require(answer, "path_delay_s", echo.delayS(), "a delay is in seconds, and turns the phase by -2π·n·f0·delay");
        Frame frame = probe.frame();
        if (answer.has("path_u")
                && frame.array()
                        .panel()
                        .filter(p -> p.horizontal() > 1 && p.vertical() > 1)
                        .isPresent()) {
            require(answer, "path_u", DIRECTION.u(), "u is the cosine along the panel's rows; see Panel");
            require(answer, "path_v", DIRECTION.v(), "v is the cosine along the panel's columns; see Panel");
        }
        if (moves && frame.symbols() > 1) {
            require(answer, "path_doppler_hz", echo.dopplerHz(), "a shift turns the phase by +2π·doppler·time");
        }
    }

    private static Scene scene(ChannelRequest request, boolean moves) {
        double shiftHz = moves ? 0.1 / request.symbolDurationS() : 0;
        double delayS = 3.3 / request.radio().bandwidthHz();
        PropagationPath echo = PropagationPath.of(0, delayS, shiftHz, 0.6, 0.8).withDirection(DIRECTION);
        return Scene.ofPaths(PathChannel.of(List.of(echo), request), 2 * shiftHz)
                .withMaxDelayS(2 * delayS);
    }

    private static void require(PluginOutput answer, String name, double actual, String rule) {
        double[] found = answer.has(name) ? answer.values(name) : new double[0];
        if (found.length == 0) {
            throw EarlyVerdict.skip("it finds no path where there is one strong echo");
        }
        EarlyVerdict.require(
                IntStream.range(0, found.length).anyMatch(i -> Math.abs(found[i] / actual - 1) < TOLERANCE),
                "for one strong echo with " + name + " = " + actual + " it gave " + found[0] + "; " + rule);
    }
}
