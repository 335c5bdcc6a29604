package org.isacbench.bridge;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Trainer;
import org.isacbench.api.TrainingRequest;

/** Provides a function in another process. The user's settings declare what a Java plugin declares in code. */
public abstract class BridgeProvider implements JointEstimatorProvider {
    private static final Parameter<List<String>> CAPABILITIES = Parameter.texts(
            "capabilities",
            List.of(),
            "The further frames that the function takes: " + ids(Capability.values(), Capability::id));
    private static final Parameter<List<String>> SIDE_INFORMATION = Parameter.texts(
            "side_information",
            List.of(),
            "The parts of the truth that join the frame: " + ids(SideInformation.Kind.values(), BridgeProvider::id));
    private static final Parameter<Integer> TRAINING_FRAMES = Parameter.integer(
            "training_frames", 0, 0, 100_000_000, "The frames for its training function; 0 if it has none");
    private static final Parameter<List<String>> TRAINING_IGNORES =
            Parameter.texts("training_ignores", List.of(), "Swept keys, such as snr_db, whose points share one model");

    /** The parameters that this class reads. */
    protected static final List<Parameter<?>> DECLARATIONS =
            List.of(CAPABILITIES, SIDE_INFORMATION, TRAINING_FRAMES, TRAINING_IGNORES);

    /** Reaches the function, and gives it its model if it has been trained. */
    protected abstract Peer connect(Settings settings, Optional<byte[]> model);

    /** Returns the names of the parameters that a model does not depend on. */
    protected Set<String> ignoredInTraining() {
        return Set.of();
    }

    protected JointEstimator estimator(Settings settings, Optional<byte[]> model) {
        // Refused settings must leave no process behind.
        FrameArrays arrays = arrays(settings);
        return new BridgeEstimator(connect(settings, model), arrays);
    }

    private FrameArrays arrays(Settings settings) {
        return new FrameArrays(!capabilities(settings).isEmpty(), sideInformation(settings));
    }

    @Override
    public final JointEstimator create(Settings settings) {
        return estimator(settings, Optional.empty());
    }

    @Override
    public final Set<Capability> capabilities(Settings settings) {
        return chosen(settings, CAPABILITIES, Capability.values(), Capability::id);
    }

    @Override
    public final Set<SideInformation.Kind> sideInformation(Settings settings) {
        return chosen(settings, SIDE_INFORMATION, SideInformation.Kind.values(), BridgeProvider::id);
    }

    @Override
    public final Optional<Trainer> trainer(Settings settings) {
        return settings.get(TRAINING_FRAMES) == 0 ? Optional.empty() : Optional.of(new BridgeTrainer(settings));
    }

    private static String id(SideInformation.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static <T> String ids(T[] all, Function<T, String> id) {
        return Stream.of(all).map(id).collect(Collectors.joining(", "));
    }

    private static <T> Set<T> chosen(
            Settings settings, Parameter<List<String>> parameter, T[] all, Function<T, String> id) {
        return settings.get(parameter).stream()
                .map(typed -> Stream.of(all)
                        .filter(one -> folded(id.apply(one)).equals(folded(typed)))
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(
                                parameter.name() + " may list [" + ids(all, id) + "], not '" + typed + "'")))
                .collect(Collectors.toSet());
    }

    private static String folded(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private final class BridgeTrainer implements Trainer {
        private final Settings settings;

        BridgeTrainer(Settings settings) {
            this.settings = settings;
        }

        @Override
        public int frames() {
            return settings.get(TRAINING_FRAMES);
        }

        @Override
        public byte[] train(TrainingRequest request) {
            try (Peer peer = connect(settings, Optional.empty())) {
                return BridgeTraining.perform(peer, arrays(settings), request);
            }
        }

        @Override
        public JointEstimator create(byte[] model) {
            return estimator(settings, Optional.of(model));
        }

        @Override
        public Set<String> ignoredKeys() {
            return Set.copyOf(settings.get(TRAINING_IGNORES));
        }

        @Override
        public Set<String> ignoredParameters() {
            return ignoredInTraining();
        }
    }
}
