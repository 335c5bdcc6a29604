package org.isacbench.testkit;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.isacbench.api.Capability;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.simulation.Rearrangement;

/** Writes a frame down in another way, and expects about as good a channel. Rounding may still steer a search. */
record InvarianceChecks(PluginUnderTest subject, Probes probes) {
    /** The channel's error may grow by 3 dB. */
    private static final double MOST_LOSS = 2;
    /** Errors below this are all as good as each other. */
    private static final double NEGLIGIBLE_NMSE = 1e-3;
    /** An answer of all zeros has 1, and has nothing to lose. */
    private static final double USELESS_NMSE = 0.9;

    void userOrder() {
        require(
                probes.ordinary(0),
                Rearrangement::usersReversed,
                "the users are listed in reverse; treat no user as special");
    }

    void antennaOrder() {
        require(
                probes.with(Map.of(), new DemandingScene(Set.of(Capability.UNKNOWN_GEOMETRY), false)),
                Rearrangement::antennasReversed,
                "the antennas of an unknown array are listed in reverse; assume no geometry there");
    }

    void unusedElements() {
        require(
                probes.ordinary(0),
                frame -> Rearrangement.padding(frame, 1, 2, frame.subcarriers() + 1, 2 * frame.subcarriers()),
                "unused symbols and subcarriers surround the frame; work from the elements that hold pilots or data");
    }

    private void require(Probe probe, Function<Frame, Rearrangement> rearrange, String change) {
        subject.open().close();
        JointEstimatorProvider provider = (JointEstimatorProvider) subject.provider();
        if (provider.trainer(subject.settings()).isPresent()
                || !provider.sideInformation(subject.settings()).isEmpty()) {
            throw EarlyVerdict.skip("its model or side information is for one arrangement");
        }
        Rearrangement other = rearrange.apply(probe.frame());
        Frame frame = other.of(probe.frame(), probe.truth().noiseVariance(), probe.random());
        double plain = nmse(channel(probe, probe.frame()), probe);
        double changed;
        try {
            changed = nmse(other.restore(channel(probe, frame)), probe);
        } catch (InvalidInputException e) {
            throw EarlyVerdict.skip("it refuses such a frame: " + e.getMessage());
        }
        EarlyVerdict.require(
                plain > USELESS_NMSE || changed <= MOST_LOSS * Math.max(plain, NEGLIGIBLE_NMSE),
                "its channel is over 3 dB worse when " + change);
    }

    private ComplexCube channel(Probe probe, Frame frame) {
        PluginOutput answer =
                subject.answer(new Probe(probe.scenario(), probe.model(), probe.trial(), frame, probe.truth()));
        if (!answer.has("channel") || !answer.isWellFormed()) {
            throw EarlyVerdict.skip("it gives no channel to compare");
        }
        double[] parts = answer.values("channel");
        int size = parts.length / 2;
        return ComplexCube.of(
                frame.channelShape(), Arrays.copyOf(parts, size), Arrays.copyOfRange(parts, size, 2 * size));
    }

    private static double nmse(ComplexCube channel, Probe probe) {
        return channel.squaredDistance(probe.truth().channel())
                / probe.truth().channel().energy();
    }
}
