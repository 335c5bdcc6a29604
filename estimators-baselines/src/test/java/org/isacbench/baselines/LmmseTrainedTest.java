package org.isacbench.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Trainer;
import org.isacbench.api.TrainingRequest;
import org.isacbench.api.WaveformProvider;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexCholesky;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.MatrixForm;
import org.isacbench.receivers.grid.ReceivedGrid;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.isacbench.simulation.TrainingFrames;
import org.junit.jupiter.api.Test;

class LmmseTrainedTest {
    private static final LmmseTrainedProvider PROVIDER = new LmmseTrainedProvider();
    private static final Trainer TRAINER = PROVIDER.trainer(
                    Settings.of(PROVIDER.parameters(), Map.of("training_frames", 60)))
            .orElseThrow();

    private record Link(Scenario scenario, ChannelModel channel) {
        static Link of(String scenario, String waveform, String channelId, String channel) {
            WaveformProvider pusch = TextbookReceiversTest.find(WaveformProvider.class, "nr-pusch");
            ChannelModelProvider model = TextbookReceiversTest.find(ChannelModelProvider.class, channelId);
            return new Link(
                    Scenario.of(
                            TextbookReceiversTest.keys(scenario),
                            pusch.create(Settings.of(pusch.parameters(), TextbookReceiversTest.keys(waveform)))),
                    model.create(Settings.of(model.parameters(), TextbookReceiversTest.keys(channel))));
        }

        static Link tdl(String scenario, String waveform) {
            return of(scenario, waveform, "3gpp-tdl", "profile=tdl-c300 max_doppler_hz=400");
        }

        byte[] train() {
            TrainingFrames frames = new TrainingFrames(scenario, channel, 1, 1, warning -> {});
            return TRAINER.train(new TrainingRequest(TRAINER.frames(), frames::draw, frames.random(), () -> false));
        }

        SimulatedFrame test() {
            return FrameSynthesizer.synthesize(scenario, channel, 1, 0);
        }
    }

    private static ComplexMatrix covariance(ComplexMatrix rows) {
        return ComplexMatrix.product(rows, MatrixForm.TRANSPOSE, rows, MatrixForm.CONJUGATE);
    }

    @Test
    void theModesGiveTheSampleCovarianceAndItsRank() throws IOException {
        Random random = new Random(1);
        ComplexMatrix samples = random(40, 5, random).times(random(5, 13, random));
        SampleCovariance sum = new SampleCovariance(13);
        for (int i = 0; i < samples.rows(); i++) {
            sum.add(samples.row(i));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        sum.write(new DataOutputStream(bytes));

        ComplexMatrix modes = SampleCovariance.readModes(ByteBuffer.wrap(bytes.toByteArray()));

        assertThat(modes.rows()).isEqualTo(5);
        assertThat(covariance(modes)
                        .addScaled(-13 / samples.energy(), covariance(samples))
                        .energy())
                .isLessThan(1e-20);
    }

    /** On flat Rayleigh fading, pilots of energy E leave the error 1 / (1 + E/σ²). */
    @Test
    void withKnownNoiseItIsTheIdealFilter() {
        Link link = Link.of("users=1 array_shape=1/1 snr_db=-14 max_time_offset_samples=0", "prbs=1", "rayleigh", "");
        Settings settings = Settings.of(PROVIDER.parameters(), Map.of("known_noise", true));
        Trainer trainer = PROVIDER.trainer(settings).orElseThrow();
        TrainingFrames frames = new TrainingFrames(link.scenario, link.channel, 1, 1, warning -> {});
        JointEstimator estimator = trainer.create(
                trainer.train(new TrainingRequest(trainer.frames(), frames::draw, frames.random(), () -> false)));

        int trials = 600;
        double ratio = 0;
        for (int trial = 0; trial < trials; trial++) {
            SimulatedFrame slot = FrameSynthesizer.synthesize(link.scenario, link.channel, 1, trial);
            ComplexCube found = estimator
                    .estimate(EstimationRequest.builder(slot.frame())
                            .sideInformation(SideInformation.of(slot.truth(), PROVIDER.sideInformation(settings)))
                            .build())
                    .channel();
            double snr = slot.frame().pilots().energy() / slot.truth().noiseVariance();
            ratio += found.squaredDistance(slot.truth().channel())
                    / found.shape().size()
                    * (1 + snr)
                    / trials;
        }
        assertThat(ratio).isBetween(0.88, 1.12);
    }

    private static ComplexMatrix random(int rows, int columns, Random random) {
        return new ComplexMatrix(
                rows,
                columns,
                i -> new ComplexVector(
                        random.doubles(columns, -1, 1).toArray(),
                        random.doubles(columns, -1, 1).toArray()));
    }

    /** h = C·Aᴴ·(A·C·Aᴴ + σ²·I)⁻¹·y, with two users on one cover code and a time of flight for each. */
    @Test
    void itIsTheDenseWienerFilter() {
        Link link = Link.of("users=2 array_shape=2/1 snr_db=8", "prbs=2", "3gpp-uma", "speed_mps=30");
        ChannelCovariances model = ChannelCovariances.read(link.train());
        Frame frame = link.test().frame();
        ReceivedGrid grid = new ReceivedGrid(frame);
        WienerFit fit = new WienerFit(grid, model, OptionalDouble.empty(), ModalChannel.Axis::of, () -> {});

        List<int[]> places = new ArrayList<>();
        for (int i = 0; i < frame.received().shape().size(); i++) {
            int[] at = {i / 2 / 24, i / 2 % 24, i % 2};
            if (frame.hasPilot(at[0], at[1], 0)) {
                places.add(at);
            }
        }
        List<Prior> priors =
                List.of(new Prior(model, frame, 0, fit.power(0)), new Prior(model, frame, 1, fit.power(1)));
        ComplexMatrix gram = new ComplexMatrix(
                places.size(),
                places.size(),
                a -> ComplexVector.of(places.stream()
                        .map(b -> sum(priors.stream()
                                .map(prior -> prior.pilot(places.get(a)).times(prior.withReceived(places.get(a), b)))
                                .toList()))
                        .toList()));
        ComplexVector weights = new ComplexCholesky(gram.addToDiagonal(i -> fit.noiseVariance()))
                .solve(ComplexVector.of(places.stream()
                                .map(at -> new Complex(
                                        frame.received().re(at[0], at[1], at[2]),
                                        frame.received().im(at[0], at[1], at[2])))
                                .toList())
                        .scale(1 / grid.scale()));
        ComplexMatrix expected = new ComplexMatrix(2, 24);
        for (int i = 0; i < 48; i++) {
            int[] at = {13, i % 24, i / 24};
            expected.row(at[2])
                    .set(
                            at[1],
                            weights.conjugate()
                                    .dot(ComplexVector.of(places.stream()
                                            .map(b -> priors.get(1).withReceived(at, b))
                                            .toList())));
        }

        assertThat(model.advanced()).isTrue();
        assertThat(fit.fullResponses().get(1).apply(13).addScaled(-1, expected).energy())
                .isLessThan(1e-3 * expected.energy());
    }

    private static Complex sum(List<Complex> terms) {
        return new Complex(
                terms.stream().mapToDouble(Complex::re).sum(),
                terms.stream().mapToDouble(Complex::im).sum());
    }

    private record Prior(List<ComplexMatrix> factors, Frame frame, int user) {
        Prior(ChannelCovariances model, Frame frame, int user, double power) {
            this(
                    List.of(
                            covariance(model.users().get(user).time()).scale(power),
                            covariance(model.users().get(user).frequency().timesColumns(model.flight(frame, user))),
                            covariance(model.users().get(user).space())),
                    frame,
                    user);
        }

        Complex pilot(int[] at) {
            return new Complex(
                    frame.pilots().re(at[0], at[1], user), frame.pilots().im(at[0], at[1], user));
        }

        /** Returns the covariance of the channel at one place with what is received of this user at another. */
        Complex withReceived(int[] at, int[] other) {
            Complex product = pilot(other).conjugate();
            for (int axis = 0; axis < 3; axis++) {
                product = product.times(factors.get(axis).get(at[axis], other[axis]));
            }
            return product;
        }
    }

    @Test
    void oneModelServesEverySnrAndPilotPattern() {
        byte[] model = Link.tdl("users=2 array_shape=4/1 snr_db=0", "prbs=6").train();
        assertThat(Link.tdl(
                                "users=2 array_shape=4/1 snr_db=9",
                                "prbs=6 mcs=2 mcs_table=2 dmrs_type=2 dmrs_length=2 dmrs_ports=0/2")
                        .train())
                .isEqualTo(model);

        JointEstimator estimator = TRAINER.create(model);
        for (int snrDb : new int[] {0, 15, 30}) {
            SimulatedFrame slot = Link.tdl(
                            "users=2 array_shape=4/1 snr_db=" + snrDb, "prbs=6 dmrs_additional_position=3")
                    .test();
            EstimationRequest request = EstimationRequest.builder(slot.frame()).build();
            LeastSquaresProvider ls = new LeastSquaresProvider();
            assertThat(TextbookReceiversTest.nmseDb(estimator.estimate(request), slot.truth()))
                    .isLessThan(-snrDb - 4.0)
                    .isLessThan(TextbookReceiversTest.nmseDb(
                                    ls.create(Settings.defaults(ls)).estimate(request), slot.truth())
                            - 2);
        }
    }

    @Test
    void itRefusesFramesAndBytesOfAnotherKind() {
        byte[] model =
                Link.of("users=2 array_shape=2/1", "prbs=1", "rayleigh", "").train();
        JointEstimator estimator = TRAINER.create(model);
        Map.of("is for 12 subcarriers, but the frame has 24", "prbs=2", "constant channels", "prbs=1")
                .forEach((message, waveform) -> assertThatThrownBy(() -> estimator.estimate(
                                EstimationRequest.builder(Link.tdl("users=2 array_shape=2/1", waveform)
                                                .test()
                                                .frame())
                                        .build()))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(message));
        assertThatThrownBy(() -> TRAINER.create(Arrays.copyOf(model, 40))).isInstanceOf(InvalidInputException.class);
    }
}
