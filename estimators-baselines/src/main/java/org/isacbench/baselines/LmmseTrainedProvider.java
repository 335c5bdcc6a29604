package org.isacbench.baselines;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Trainer;
import org.isacbench.api.TrainingRequest;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.receivers.grid.GridDetector;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.receivers.grid.ReceiverProvider;
import org.jspecify.annotations.Nullable;

/**
 * Linear MMSE estimation from the pilots, ĥ = R·Xᴴ·(X·R·Xᴴ + σ²I)⁻¹·y (Hoeher, Kaiser and Robertson, 1997). Each user's R
 * is its power times a Kronecker product of covariances in time, frequency and space, from training channels. The powers
 * and σ² come from the frame, or with {@code known_noise} from the training and the truth.
 */
public final class LmmseTrainedProvider extends ReceiverProvider {
    private static final Parameter<Integer> FRAMES =
            Parameter.integer("training_frames", 500, 1, 1_000_000, "Frames whose true channels give the covariances");
    private static final Parameter<Boolean> TIMING_ADVANCE = Parameter.flag(
            "timing_advance", true, "Where frames have priors, take off each user's expected time of flight");
    private static final Parameter<Boolean> KNOWN_NOISE = Parameter.flag(
            "known_noise",
            false,
            "Be given the noise variance, and take the users' powers from training: the ideal LMMSE");

    /** Keys that change neither the channels nor the grid's size. */
    private static final Set<String> IGNORED_KEYS = Set.of(
            "snr_db",
            "modulation",
            "pilots_per_user",
            "data_subcarriers",
            "waveform.mcs",
            "waveform.mcs_table",
            "waveform.dmrs_type",
            "waveform.dmrs_length",
            "waveform.dmrs_additional_position",
            "waveform.dmrs_ports",
            "waveform.cdm_groups_without_data");

    private final @Nullable ChannelCovariances model;
    /** Most waveforms have the same pilots in every frame, and turning the modes of a wide band is slow. */
    private final IdentityHashMap<ComplexMatrix, Turned> lastTurned = new IdentityHashMap<>();

    private record Turned(List<Double> weights, ModalChannel.Axis axis) {}

    public LmmseTrainedProvider() {
        this(null);
    }

    private LmmseTrainedProvider(@Nullable ChannelCovariances model) {
        super(
                "lmmse-trained",
                "Linear MMSE from the pilots, with covariances in time, frequency and space learnt from training channels");
        this.model = model;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(GridDetector.DETECTOR, FRAMES, TIMING_ADVANCE, KNOWN_NOISE);
    }

    @Override
    public Set<SideInformation.Kind> sideInformation(Settings settings) {
        return settings.get(KNOWN_NOISE) ? Set.of(SideInformation.Kind.NOISE_VARIANCE) : Set.of();
    }

    @Override
    public Optional<Trainer> trainer(Settings settings) {
        return Optional.of(new Trainer() {
            @Override
            public int frames() {
                return settings.get(FRAMES);
            }

            @Override
            public byte[] train(TrainingRequest request) {
                return ChannelCovariances.train(request, settings.get(TIMING_ADVANCE), settings.get(KNOWN_NOISE));
            }

            @Override
            public JointEstimator create(byte[] bytes) {
                return new LmmseTrainedProvider(ChannelCovariances.read(bytes)).create(settings);
            }

            @Override
            public Set<String> ignoredKeys() {
                return IGNORED_KEYS;
            }

            @Override
            public Set<String> ignoredParameters() {
                return Set.of(GridDetector.DETECTOR.name());
            }
        });
    }

    @Override
    protected Estimate estimate(EstimationRequest request, ReceivedGrid grid, Settings settings) {
        if (model == null) {
            throw new InvalidInputException(id() + " needs a model; create it through its trainer");
        }
        model.requireFit(grid.frame(), grid.varies());
        OptionalDouble noise = settings.get(KNOWN_NOISE)
                ? OptionalDouble.of(request.sideInformation().noiseVariance())
                : OptionalDouble.empty();
        WienerFit fit = new WienerFit(grid, model, noise, this::turned, request::checkCancelled);
        GridDetector detector = new GridDetector(grid);
        return detector.estimate(
                        fit.fullResponses(),
                        detector.detectCalibrated(fit.beliefs(), fit.noiseVariance(), GridDetector.passes(settings)))
                .build();
    }

    private ModalChannel.Axis turned(ComplexMatrix modes, double[] weights) {
        List<Double> wanted = Arrays.stream(weights).boxed().toList();
        Turned last = lastTurned.get(modes);
        if (last == null || !last.weights.equals(wanted)) {
            last = new Turned(wanted, ModalChannel.Axis.of(modes, weights));
            lastTurned.put(modes, last);
        }
        return last.axis;
    }
}
