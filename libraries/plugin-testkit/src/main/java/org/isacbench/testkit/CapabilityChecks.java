package org.isacbench.testkit;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.isacbench.api.Capability;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Modulation;
import org.isacbench.api.Scene;
import org.isacbench.api.SideInformation;

/** Tries each capability that a plugin claims. */
record CapabilityChecks(PluginUnderTest subject, Probes probes) {
    /** An estimator that does this well on the ordinary frame has shown that it can estimate a channel. */
    private static final double WORKING_NMSE = 0.25;
    /** An answer of all zeros has 1. */
    private static final double USELESS_NMSE = 0.9;

    /** Returns a check named after each claim, and one for all of them at once. */
    Map<String, Runnable> bodies() {
        Set<Capability> claimed = claimed();
        Map<String, Runnable> bodies = new LinkedHashMap<>();
        if (subject.provider() instanceof ChannelModelProvider) {
            if (claimed.contains(Capability.ANY_GEOMETRY)) {
                bodies.put(Capability.ANY_GEOMETRY.id(), this::drawsOnAnyArray);
            }
            return bodies;
        }
        claimed.forEach(capability -> bodies.put(capability.id(), () -> takes(Set.of(capability))));
        if (claimed.size() > 1) {
            bodies.put("all-claims", () -> {
                // Element positions need a carrier, and rule out an unknown geometry.
                takes(without(claimed, Set.of(Capability.ANY_GEOMETRY)));
                if (claimed.contains(Capability.ANY_GEOMETRY)) {
                    takes(without(claimed, Set.of(Capability.UNKNOWN_GEOMETRY, Capability.NO_CARRIER)));
                }
            });
        }
        return bodies;
    }

    private Set<Capability> claimed() {
        Set<Capability> claimed = EnumSet.noneOf(Capability.class);
        try {
            claimed.addAll(subject.provider().capabilities(subject.settings()));
        } catch (RuntimeException reportedByTheCheckOfParameters) {
            return Set.of();
        }
        return claimed;
    }

    private static Set<Capability> without(Set<Capability> all, Set<Capability> some) {
        Set<Capability> rest = EnumSet.copyOf(all);
        rest.removeAll(some);
        return rest;
    }

    private void takes(Set<Capability> required) {
        Probe probe = requiring(required);
        String claim = required.stream().map(Capability::condition).collect(Collectors.joining(" and "));
        PluginOutput answer;
        try {
            answer = subject.answer(probe);
        } catch (EarlyVerdict verdict) {
            throw verdict;
        } catch (RuntimeException e) {
            throw EarlyVerdict.fault("where " + claim + " it threw " + e + "; handle that, or drop the claim", e);
        }
        answer.requireWellFormed();
        if (!(subject.provider() instanceof JointEstimatorProvider) || !answer.has("channel")) {
            return;
        }
        EarlyVerdict.require(
                !probe.frame().requires().contains(Capability.VARYING_CHANNEL) || answer.has("channel_by_symbol"),
                "it gave one channel for all symbols; answer with Estimate.varying, or drop the claim");
        if (!(nmse(answer, probe) < USELESS_NMSE)) {
            Probe ordinary = probes.ordinary(0);
            EarlyVerdict.require(
                    !(nmse(subject.answer(ordinary), ordinary) < WORKING_NMSE),
                    "it finds an ordinary frame's channel, but does little better than all zeros where " + claim);
        }
    }

    private static double nmse(PluginOutput answer, Probe probe) {
        return answer.has("channel")
                ? answer.relativeError(
                        "channel", OutputReader.parts(probe.truth().channel()))
                : 1;
    }

    private Probe requiring(Set<Capability> required) {
        Map<String, Object> keys = new HashMap<>();
        if (required.contains(Capability.ANY_GEOMETRY)) {
            keys.putAll(probes.spiral(1));
        }
        if (required.contains(Capability.QAM256)) {
            keys.put("modulation", Modulation.QAM256.id());
        }
        boolean needsUsers = subject.provider() instanceof JointEstimatorProvider joint
                && joint.sideInformation(subject.settings()).contains(SideInformation.Kind.USER_POSITIONS);
        Probe probe = probes.with(keys, new DemandingScene(required, needsUsers));
        return required.contains(Capability.NO_CARRIER) ? probe.withoutCarrier() : probe;
    }

    private void drawsOnAnyArray() {
        Probe narrow = probes.with(probes.spiral(1));
        try {
            subject.answer(narrow).requireWellFormed();
        } catch (InvalidInputException e) {
            throw EarlyVerdict.skip("it cannot supply this: " + e.getMessage());
        }
        Scene scene = subject.draw(narrow);
        if (scene.array().isPresent()) {
            return;
        }
        EarlyVerdict.require(
                !scene.channel()
                        .equals(subject.draw(probes.with(probes.spiral(2))).channel()),
                "the channel stays the same when the elements move; steer by request.array(), or say with"
                        + " Scene.withArray that the geometry is unknown");
        scene.pointPaths().ifPresent(paths -> OutputChecks.requireSumOfPaths(scene, paths, narrow));
    }
}
