package org.isacbench.waveforms.ldpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.waveforms.ldpc.LayeredDecoder.Rule;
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
    @ValueSource(ints = {2, 13, 32, 52})
    void vectorAndScalarDecodersAgreeInEveryBelief(int lifting) {
        LdpcCode code = whole(lifting % 4 == 0 ? BaseGraph.TWO : BaseGraph.ONE, lifting, lifting + 1);
        for (int spread : new int[] {40, 2000}) {
            short[] ratios = new short[code.length()];
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] = (short)
                        Math.max(-CheckNodes.LIMIT, Math.min(CheckNodes.LIMIT, spread * (1 + random.nextGaussian())));
            }
            for (Rule rule : Rule.values()) {
                LayeredDecoder vector = new LayeredDecoder(code, new VectorCheckNodes());
                LayeredDecoder scalar = new LayeredDecoder(code, CheckNodes.scalar());
                byte[] bits = new byte[code.informationBits()];
                assertThat(vector.decode(ratios, rule, 4, bits, any -> true))
                        .isEqualTo(scalar.decode(ratios, rule, 4, bits, any -> true));
                assertThat(vector.beliefs()).isEqualTo(scalar.beliefs());
            }
        }
    }

    @Test
    void beliefsDoNotOverflowWhenEveryCheckIsCertain() {
        for (BaseGraph graph : List.of(BaseGraph.ONE, BaseGraph.TWO)) {
            LdpcCode code = whole(graph, 4, 4 * (graph.informationColumns() - 2));
            short[] ratios = new short[code.length()];
            Arrays.fill(ratios, (short) CheckNodes.LIMIT);
            for (Rule rule : Rule.values()) {
                LayeredDecoder decoder = new LayeredDecoder(code, CheckNodes.scalar());
                decoder.decode(ratios, rule, 10, new byte[code.informationBits()], any -> false);
                short[] beliefs = decoder.beliefs();
                assertThat(IntStream.range(0, beliefs.length)
                                .map(i -> beliefs[i])
                                .min()
                                .orElseThrow())
                        .isGreaterThan(CheckNodes.LIMIT);
            }
        }
    }

    @Test
    void sumProductFollowsTheTanhRule() {
        for (int trial = 0; trial < 500; trial++) {
            short[] beliefs = new short[4];
            double[] tanh = new double[4];
            for (int i = 0; i < 4; i++) {
                beliefs[i] = (short) (4 * CheckNodes.UNIT * random.nextGaussian());
                tanh[i] = Math.tanh(beliefs[i] / 2.0 / CheckNodes.UNIT);
            }
            short[] messages = new short[4];
            CheckNodes.scalar().sumProduct(beliefs, new int[] {0, 1, 2, 3}, messages, new short[4], 1);
            for (int i = 0; i < 4; i++) {
                double product = tanh[(i + 1) % 4] * tanh[(i + 2) % 4] * tanh[(i + 3) % 4];
                assertThat((double) messages[i] / CheckNodes.UNIT)
                        .isCloseTo(Math.log((1 + product) / (1 - product)), within(0.25));
            }
        }
    }
}
