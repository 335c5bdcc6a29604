package org.isacbench.harness.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Settings;
import org.isacbench.harness.execution.Applicability;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.plugins.PluginCatalog;
import org.isacbench.scoring.selfcheck.LikelyCause;
import org.isacbench.scoring.selfcheck.SelfCheck;
import org.isacbench.simulation.PluginKind;

/** Says what to do about a frame that an estimator cannot take, or has got wrong. */
record EstimateAdvice(EstimatorSetup setup, Frame frame, PluginCatalog catalog) {
    private static final Map<Capability, String> ARRAYS_TO_ADD = Map.of(
            Capability.UNKNOWN_GEOMETRY, "array_shape",
            Capability.NO_CARRIER, "carrier_hz",
            Capability.NO_PRIORS, "user_position_prior, user_position_std, max_time_offset_s, region");

    String onRefusal() {
        Set<Capability> lacking = Applicability.lacking(setup, frame);
        List<String> additions = lacking.stream()
                .flatMap(capability -> Stream.ofNullable(ARRAYS_TO_ADD.get(capability)))
                .toList();
        Set<Capability> required = EnumSet.copyOf(frame.requires());
        required.remove(Capability.VARYING_CHANNEL);
        return (additions.size() == lacking.size() ? "add " + String.join(", ", additions) + " to the file, or " : "")
                + choose(required);
    }

    /** Returns the warning of a bad estimate. Its cause and remedy are left out if they are among those already given. */
    String onBadEstimate(SelfCheck check, Set<String> given) {
        String why = causeAndRemedy(check);
        return "the estimate is not to be trusted: its channel " + check.finding() + "."
                + (given.add(why) ? "\n" + why : "");
    }

    private String causeAndRemedy(SelfCheck check) {
        LikelyCause cause = check.cause(!setup.joint().capabilities().contains(Capability.UNKNOWN_GEOMETRY));
        Set<Capability> required = EnumSet.of(Capability.UNKNOWN_GEOMETRY, Capability.NO_PRIORS);
        required.addAll(frame.requires());
        if (cause == LikelyCause.MOTION) {
            required.add(Capability.VARYING_CHANNEL);
        }
        String remedy;
        if (cause == LikelyCause.SPARSE_COMB) {
            remedy = cause.advice();
        } else if (cause != LikelyCause.MOTION) {
            remedy = cause.advice() + ", or " + choose(required);
        } else {
            remedy = (frame.maxDopplerHz() > 0 ? "" : cause.advice() + ", and ") + choose(required);
        }
        return "  Likely cause: " + cause.description() + ".\n  Remedy: " + remedy + ".";
    }

    private static boolean needsOnlyAFrame(JointEstimatorProvider provider) {
        return provider.sideInformation().isEmpty()
                && provider.trainer(Settings.defaults(provider)).isEmpty();
    }

    private String choose(Set<Capability> required) {
        List<String> able = catalog.claiming(PluginKind.JOINT_ESTIMATOR, required).stream()
                .filter(other -> !other.equals(setup.joint().id()))
                .filter(other -> {
                    JointEstimatorProvider provider =
                            catalog.find(PluginKind.JOINT_ESTIMATOR, other).provider();
                    return provider.estimatesChannel() && needsOnlyAFrame(provider);
                })
                .toList();
        return "choose an estimator that claims "
                + required.stream().map(Capability::id).collect(Collectors.joining(", "))
                + (able.isEmpty() ? " ('isacbench list' shows the claims)" : ": " + String.join(", ", able));
    }
}
