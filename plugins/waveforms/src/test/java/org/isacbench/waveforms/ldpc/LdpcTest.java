package org.isacbench.waveforms.ldpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LdpcTest {
    private final Random random = new Random(1);

    private static LdpcCode whole(BaseGraph graph, int lifting, int fillers) {
        int columns = graph.informationColumns();
        return new LdpcCode(graph, lifting, columns * lifting - fillers, (columns + graph.rows()) * lifting);
    }

    private byte[] randomBits(int count) {
        byte[] bits = new byte[count];
        for (int i = 0; i < count; i++) {
            bits[i] = (byte) random.nextInt(2);
        }
        return bits;
    }

    @Test
    void everyLiftingOfBothGraphsEncodesToWordsThatSatisfyAllChecks() {
        int[] liftings = IntStream.rangeClosed(1, 384)
                .map(BaseGraph::liftingAtLeast)
                .distinct()
                .toArray();
        assertThat(liftings).hasSize(51);
        for (BaseGraph graph : List.of(BaseGraph.ONE, BaseGraph.TWO)) {
            for (int lifting : liftings) {
                LdpcCode code = whole(graph, lifting, 0);
                byte[] information = randomBits(code.informationBits());
                byte[] word = code.encode(information);
                assertThat(Arrays.copyOf(word, information.length)).isEqualTo(information);
                int broken = 0;
                for (int row = 0; row < code.rows(); row++) {
                    for (int check = 0; check < lifting; check++) {
                        int parity = 0;
                        for (int edge = 0; edge < code.columns(row).length; edge++) {
                            parity ^= word[
                                    code.columns(row)[edge] * lifting + (check + code.shifts(row)[edge]) % lifting];
                        }
                        broken += parity;
                    }
                }
                assertThat(broken).as("checks broken at Z = %d", lifting).isZero();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 13, 32, 72, 144})
    void vectorAndScalarDecodersAgreeInEveryBelief(int lifting) {
        LdpcCode code = whole(lifting % 4 == 0 ? BaseGraph.TWO : BaseGraph.ONE, lifting, lifting + 1);
        for (int spread : new int[] {40, 2000}) {
            short[] fine = new short[code.length()];
            byte[] coarse = new byte[code.length()];
            for (int i = 0; i < fine.length; i++) {
                fine[i] = (short) Math.max(-1000, Math.min(1000, spread * (1 + random.nextGaussian())));
                coarse[i] = (byte) (fine[i] * MinSumDecoder.LIMIT / 1000);
            }
            assertAgree(nodes -> new SumProductDecoder(code, nodes), fine, code);
            assertAgree(nodes -> new MinSumDecoder(code, nodes), coarse, code);
        }
    }

    private static <A> void assertAgree(Function<LdpcKernels, LayeredDecoder<A>> decoder, A llrs, LdpcCode code) {
        LayeredDecoder<A> vector = decoder.apply(new VectorLdpcKernels());
        LayeredDecoder<A> scalar = decoder.apply(LdpcKernels.scalar());
        byte[] bits = new byte[code.informationBits()];
        assertThat(vector.decode(llrs, 4, bits, any -> true)).isEqualTo(scalar.decode(llrs, 4, bits, any -> true));
        assertThat(vector.beliefs()).isEqualTo(scalar.beliefs());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 6, 8})
    void vectorAndScalarKernelsPrepareTheSameLlrs(int stride) {
        double[] odd = {Double.NaN, -Double.NaN, 1 / 0.0, -1 / 0.0, 1e300, -1e300, -0x1.8p50, -1e16, 0.125, -0.375};
        int count = 150 * stride;
        double[] llrs = new double[count + 3];
        short[] signs = new short[llrs.length];
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] = random.nextInt(4) == 0 ? odd[random.nextInt(odd.length)] : 15 * random.nextGaussian();
            signs[i] = (short) (random.nextBoolean() ? 1 : -1);
        }
        byte[] expected = new byte[200];
        for (int i = 0; i < 150; i++) {
            int at = 3 + i * stride + stride - 1;
            expected[7 + i] = (byte) (signs[at] * Math.round(Math.max(-81, Math.min(81, 4 * llrs[at]))));
        }
        for (LdpcKernels kernels : List.of(new VectorLdpcKernels(), LdpcKernels.scalar())) {
            short[] steps = new short[count];
            short[] word = new short[expected.length];
            byte[] narrowed = new byte[expected.length];
            kernels.round(llrs, signs, 3, count, 4, 81, steps);
            kernels.pick(steps, stride - 1, stride, word, 7, 157);
            kernels.narrow(word, narrowed);
            assertThat(narrowed).isEqualTo(expected);
        }
    }

    @Test
    void aDecodingThatMakesNoProgressIsGivenUp() {
        LdpcCode code = whole(BaseGraph.TWO, 64, 0);
        short[] noise = new short[code.length()];
        for (int i = 2 * code.lifting(); i < noise.length; i++) {
            noise[i] = (short) (SumProductDecoder.UNIT * random.nextGaussian());
        }
        int[] updates = {0};
        LdpcKernels counting = new ScalarLdpcKernels() {
            @Override
            void sumProduct(short[] beliefs, Layer layer, short[] messages, short[] scratch) {
                updates[0]++;
                super.sumProduct(beliefs, layer, messages, scratch);
            }
        };
        byte[] bits = new byte[code.informationBits()];
        assertThat(new SumProductDecoder(code, counting).decode(noise, 100, bits, any -> true))
                .isFalse();
        assertThat(updates[0] / code.rows()).isBetween(2, 19);
    }

    @Test
    void beliefsDoNotOverflowWhenEveryCheckIsCertain() {
        for (BaseGraph graph : List.of(BaseGraph.ONE, BaseGraph.TWO)) {
            LdpcCode code = whole(graph, 4, 4 * (graph.informationColumns() - 2));
            short[] llrs = new short[code.length()];
            Arrays.fill(llrs, (short) SumProductDecoder.LIMIT);
            SumProductDecoder decoder = new SumProductDecoder(code, LdpcKernels.scalar());
            decoder.decode(llrs, 10, new byte[code.informationBits()], any -> false);
            short[] beliefs = decoder.beliefs();
            assertThat(IntStream.range(0, beliefs.length)).allMatch(i -> beliefs[i] > SumProductDecoder.LIMIT);
        }
    }

    @Test
    void sumProductFollowsTheTanhRule() {
        for (int trial = 0; trial < 500; trial++) {
            Layer layer = new Layer(0, 1, new int[] {0, 1, 2, 3}, new int[4], new int[4]);
            short[] beliefs = new short[Layer.origin(4, 1)];
            double[] tanh = new double[4];
            for (int i = 0; i < 4; i++) {
                int bit = layer.source(i, 0);
                beliefs[bit] = (short) (4 * SumProductDecoder.UNIT * random.nextGaussian());
                tanh[i] = Math.tanh(beliefs[bit] / 2.0 / SumProductDecoder.UNIT);
            }
            short[] messages = new short[4];
            LdpcKernels.scalar().sumProduct(beliefs, layer, messages, new short[8]);
            for (int i = 0; i < 4; i++) {
                double product = tanh[(i + 1) % 4] * tanh[(i + 2) % 4] * tanh[(i + 3) % 4];
                assertThat((double) messages[i] / SumProductDecoder.UNIT)
                        .isCloseTo(Math.log((1 + product) / (1 - product)), within(0.25));
            }
        }
    }
}
