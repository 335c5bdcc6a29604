package org.isacbench.harness.execution;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.Capability;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Truth;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.plugins.ConfiguredPlugin;

/** Compares what a frame requires with what plugins claim. */
public final class Applicability {
    private Applicability() {}

    /** Returns what keeps an estimator or its coarse estimator from a frame. A varying channel does not. */
    public static Set<Capability> lacking(EstimatorSetup setup, Frame frame) {
        Set<Capability> lacking = lacking(setup.joint(), frame);
        setup.coarse().ifPresent(coarse -> lacking.addAll(lacking(coarse, frame)));
        lacking.remove(Capability.VARYING_CHANNEL);
        return lacking;
    }

    /** Returns why an estimator is not given a frame, if it is not. */
    public static Optional<String> refusal(EstimatorSetup setup, Frame frame) {
        Set<Capability> lacking = lacking(setup, frame);
        if (lacking.isEmpty()) {
            return Optional.empty();
        }
        String who = setup.coarse()
                .filter(coarse -> setup.joint().capabilities().containsAll(lacking))
                .map(coarse -> "its coarse estimator " + coarse.id())
                .orElse(setup.joint().id());
        return Optional.of(reason(who, lacking));
    }

    /** Also allows for side information that the scene cannot give. */
    static Optional<String> refusal(EstimatorSetup setup, Frame frame, Truth truth) {
        boolean lacksPositions = setup.sideInformationKinds().contains(SideInformation.Kind.USER_POSITIONS)
                && truth.scene().userPositions().isEmpty();
        return lacksPositions
                ? Optional.of(setup.joint().id() + " needs the users' true positions, and the channel model has none")
                : refusal(setup, frame);
    }

    /** A bound that took a varying channel for constant would be wrong, and not merely loose. */
    static Optional<String> refusal(ConfiguredPlugin<BoundProvider> bound, Frame frame) {
        Set<Capability> lacking = lacking(bound, frame);
        return lacking.isEmpty() ? Optional.empty() : Optional.of(reason(bound.id(), lacking));
    }

    /** Returns what to tell the user if an estimator has taken a varying channel for constant. */
    public static Optional<String> caveat(EstimatorSetup setup, Frame frame, Estimate estimate) {
        return estimate.hasChannel()
                        && estimate.channelBySymbol().isEmpty()
                        && lacking(setup.joint(), frame).contains(Capability.VARYING_CHANNEL)
                ? Optional.of(Capability.VARYING_CHANNEL.condition() + ", but " + setup.label()
                        + " takes it as constant; its one channel stands for every symbol")
                : Optional.empty();
    }

    private static Set<Capability> lacking(ConfiguredPlugin<?> plugin, Frame frame) {
        Set<Capability> lacking = EnumSet.noneOf(Capability.class);
        lacking.addAll(frame.requires());
        lacking.removeAll(plugin.capabilities());
        return lacking;
    }

    private static String reason(String who, Set<Capability> lacking) {
        return lacking.stream().map(Capability::condition).collect(Collectors.joining(" and ")) + ", which " + who
                + " cannot take";
    }
}
