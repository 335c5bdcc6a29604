package org.isacbench.testkit;

import java.util.List;
import java.util.Map;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Feature;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.PointPath;
import org.isacbench.api.Scene;
import org.isacbench.simulation.PluginKind;

/** Checks single answers, to an ordinary frame and to odd ones. */
record OutputChecks(PluginUnderTest subject, Probes probes) {
    private static final double PATH_SUM_TOLERANCE = 1e-10;

    void shapes() {
        subject.answer(probes.ordinary(0)).requireShapes();
    }

    void finite() {
        subject.answer(probes.ordinary(0)).requireFinite();
    }

    void oneUser() {
        handles(Feature.SINGLE_USER, probes.oneUser());
    }

    void linearPanel() {
        handles(Feature.LINEAR_PANEL, probes.with(Map.of("array_shape", List.of(7, 1))));
        handles(Feature.LINEAR_PANEL, probes.with(Map.of("array_shape", List.of(1, 7))));
    }

    void userGroups() {
        handles(Feature.USER_GROUPS, probes.with(Map.of("user_groups", 2)));
    }

    void noData() {
        handles(Feature.NO_DATA, probes.with(Map.of("data_symbols", 0)));
    }

    void qam() {
        handles(Feature.QAM, probes.ordinary(0).modulated(Modulation.QAM16));
    }

    void zeroFrame() {
        subject.answer(probes.ordinary(0).silent()).requireWellFormed();
    }

    /** Bounds are computed from the paths, so they would bound another channel if the two disagreed. */
    void pointPaths() {
        Probe probe = probes.ordinary(0);
        Scene scene = subject.draw(probe);
        requireSumOfPaths(
                scene, scene.pointPaths().orElseThrow(() -> EarlyVerdict.skip("it states no point paths")), probe);
    }

    static void requireSumOfPaths(Scene scene, List<PointPath> paths, Probe probe) {
        EarlyVerdict.require(
                !scene.userPositions().isEmpty(), "it states point paths, but not the users from which they start");
        ComplexCube sum = PointScene.channel(
                probe.channelRequest(),
                scene.userPositions(),
                scene.scatterers().orElseThrow(),
                paths);
        EarlyVerdict.require(
                sum.squaredDistance(scene.channel()) <= PATH_SUM_TOLERANCE * sum.energy(),
                "the channel is not the sum of its point paths; see PointPath, or use withScatterers instead");
    }

    private void handles(Feature feature, Probe probe) {
        subject.skipIfUnsupported(feature);
        try {
            subject.answer(probe).requireWellFormed();
        } catch (InvalidInputException e) {
            // What stored channels or a waveform can supply depends on the settings, so it cannot be declared.
            if (subject.kind().filter(PluginKind.OF_FRAMES::contains).isPresent()) {
                throw EarlyVerdict.skip("it cannot supply this: " + e.getMessage());
            }
            throw EarlyVerdict.fault(
                    "it refused the frame (" + e.getMessage() + "); handle it, or list Feature." + feature
                            + " in unsupported()",
                    e);
        }
    }
}
