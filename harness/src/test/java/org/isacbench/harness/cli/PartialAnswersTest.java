package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.isacbench.api.Capability;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.arrays.ArrayFile;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.harness.plugins.Plugin;
import org.isacbench.harness.plugins.PluginJar;
import org.isacbench.harness.plugins.PluginLoader;
import org.isacbench.simulation.PluginKind;
import org.junit.jupiter.api.Test;

class PartialAnswersTest extends CommandFixture {
    private static final Parameter<String> GIVES =
            Parameter.choice("gives", List.of("channel", "scatterers", "bits", "nothing", "huge"), "The one part");
    private static final String SLOT = COLD + """
            trials: 2
            scenario: {users: 2, array_shape: [2, 1], snr_db: 20, max_time_offset_samples: 0}
            waveform: turns
            channel: ones
            """;

    /** Takes the channel for 1, as it is in the model "ones". */
    private static final class OnePart extends FakePlugins.Named implements JointEstimatorProvider {
        OnePart() {
            super("part", GIVES);
        }

        @Override
        public Set<Capability> capabilities(Settings settings) {
            return EnumSet.complementOf(EnumSet.of(Capability.VARYING_CHANNEL));
        }

        @Override
        public JointEstimator create(Settings settings) {
            return request -> {
                Estimate.Builder estimate = Estimate.partial();
                switch (settings.get(GIVES)) {
                    case "channel" -> estimate.channel(flat(request.frame(), 1));
                    case "huge" -> estimate.channel(flat(request.frame(), 1e200));
                    case "scatterers" -> estimate.scatterers(List.of(new Position(33, 5, 1)));
                    case "bits" -> estimate.bitLlrs(bits(request.frame()));
                    default -> {}
                }
                request.reportIteration(estimate::build);
                return estimate.build();
            };
        }

        private static ComplexCube flat(Frame frame, double value) {
            double[] values = new double[frame.channelShape().size()];
            Arrays.fill(values, value);
            return ComplexCube.of(frame.channelShape(), values, new double[values.length]);
        }

        private static RealCube bits(Frame frame) {
            Shape shape = new Shape(frame.symbols(), frame.subcarriers(), 2 * frame.users());
            double[] llrs = new double[shape.size()];
            for (int k = 0; k < frame.users(); k++) {
                for (int n = 0; n < frame.subcarriers(); n++) {
                    llrs[shape.index(1 + k, n, 2 * k)] = 100 * frame.received().re(1 + k, n, 0);
                    llrs[shape.index(1 + k, n, 2 * k + 1)] =
                            100 * frame.received().im(1 + k, n, 0);
                }
            }
            return RealCube.of(shape, llrs);
        }
    }

    @Override
    PluginLoader loader() {
        return new PluginLoader() {
            @Override
            public List<Plugin<?>> load(PluginJar jar) {
                return Stream.concat(
                                plugins.load(jar).stream(),
                                Stream.of(new Plugin<>(PluginKind.JOINT_ESTIMATOR, new OnePart(), jar)))
                        .toList();
            }

            @Override
            public void close() {}
        };
    }

    private static String parts(String... names) {
        return "estimators: "
                + Stream.of(names)
                        .map(name -> "{id: part, label: " + name + ", gives: " + name + "}")
                        .toList();
    }

    @Test
    void aChannelIsCompletedAndMarkedAndBitsAreScoredForTheLink() throws IOException {
        Finished run = run(SLOT + "convergence: true\n" + parts("channel", "bits", "scatterers"));

        run.assertStatus(0);
        assertThat(value("channel,bler")).isZero();
        assertThat(output("summary.csv")).contains("channel,data_nmse_db");
        assertThat(value("bits,bler")).isZero();
        assertThat(value("bits,rate_bits")).isGreaterThan(1.99);
        assertThat(output("summary.csv")).doesNotContain("bits,channel_nmse", "bits,data_nmse", "bits,bad_frames");
        assertThat(run.out())
                .contains("channel ¶ gave a channel alone", "no truth for what it gives")
                .doesNotContain("bits ¶");
        assertThat(output("report.html")).contains("channel ¶");
    }

    @Test
    void scatterersAloneAreScoredForLocalisation() throws IOException {
        run(SMALL + COLD + "trials: 2\nsweep: {snr_db: [0, 5]}\n" + parts("scatterers"))
                .assertStatus(0);

        assertThat(value("5,scatterers,localization_rmse_m")).isEqualTo(3);
        assertThat(output("summary.csv")).doesNotContain("nmse");
        assertThat(output("report.html")).contains("Localisation RMSE");
    }

    @Test
    void anEmptyOrAbsurdAnswerFails() throws IOException {
        Finished run = run(SLOT + parts("nothing", "huge"));

        run.assertStatus(1);
        assertThat(run.out()).contains("the estimate is empty", "overflows");
    }

    @Test
    void anEstimateFileHoldsJustWhatThereIs() throws IOException {
        isacbench("simulate", experiment(SLOT + parts("bits")), "--out", folder).assertStatus(0);

        assertThat(estimated("channel")).contains("channel", "data", "bit_llrs", "crc_ok", "standard_detector");
        assertThat(estimated("bits"))
                .contains("bit_llrs", "crc_ok")
                .doesNotContain("channel", "data", "standard_detector");
        assertThat(estimated("scatterers")).contains("scatterers").doesNotContain("channel", "data", "crc_ok");
    }

    private List<String> estimated(String part) throws IOException {
        String name = "point-000-trial-00000.npz";
        Path out = folder.resolve(part);
        isacbench(
                        "estimate",
                        folder.resolve("frames").resolve(name),
                        "--estimator",
                        "part",
                        "--set",
                        "gives=" + part,
                        "--out",
                        out)
                .assertStatus(0);
        try (ArrayFile file = ArrayFiles.open(out.resolve(name))) {
            return file.names();
        }
    }
}
