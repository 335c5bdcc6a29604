package org.isacbench.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isacbench.arrays.ArrayFiles;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.isacbench.arrays.TextArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlotCommandsTest extends CommandFixture {
    private static final String SLOT = COLD + """
            trials: 2
            scenario: {users: 2, array_shape: [2, 1], snr_db: 40, max_time_offset_samples: 0}
            """;
    private static final String CODED = SLOT + "channel: ones\nestimators: [reader]\n";

    @Test
    void sweepsAWaveformAndResumesOnlyWithTheSameOne() throws IOException {
        String sweep = "sweep: {waveform.band: [4, 6]}\n";
        run(CODED + sweep + "waveform: turns").assertStatus(0);

        assertThat(value("6,reader,bler")).isZero();
        assertThat(output("run.json")).contains("\"format_version\" : 2", "\"id\" : \"turns\"");
        run(CODED + sweep + "waveform: turns").assertStatus(0);
        assertThat(output("trials.jsonl")).hasLineCount(4);
        run(CODED + sweep + "waveform: {id: turns, hops: true}").assertRefused("waveform.hops was false");
        isacbench("merge", folder.resolve("out"), "--out", folder.resolve("merged"))
                .assertStatus(0);
        assertThat(folder.resolve("merged/run.json")).content().contains("\"format_version\" : 2");
        assertThat(isacbench("replay", folder.resolve("study.yaml"), "--trial", 0, "--point", "waveform.band=6")
                        .out())
                .contains("\"waveform.band\":6");
    }

    @Test
    void anExperimentWithoutOneIsStoredAsBefore() throws IOException {
        run(SMALL + "trials: 1\nestimators: [oracle]").assertStatus(0);

        assertThat(output("run.json")).contains("\"format_version\" : 1").doesNotContain("waveform", "element_");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            waveform: turn                                   | :2: unknown waveform 'turn'; did you mean 'turns'
            waveform: {band: 4}                              | :2: this waveform has no id
            waveform:;  id: turns;  band: 1                  | :4: band must be at least 2
            waveform: turns;scenario:;  users: 3             | :4: users is 3 but the waveform lays out 2
            waveform: turns;scenario: {pilots_per_user: 2}   | :3: pilots_per_user has no effect
            sweep: {waveform.band: [4]}                      | :2: waveform.band needs a waveform
            scenario: {element_positions_m: [[0, 0, 0], [0, 1], [0, 1, 2, 3]]} | row 2 has 2 numbers
            scenario: {element_positions_m: [[0, 0, 0], [1, 0, 0]]}            | among [ones]
            scenario: {element_positions_m: [[0, 0, 0]], array_shape: [8, 8]}  | keep one
            """)
    void namesTheLineOfAMistake(String lines, String message) throws IOException {
        run("estimators: [reader]\n" + lines.replace(';', '\n')).assertRefused("study.yaml", message);
    }

    @Test
    void whatLacksACapabilityIsNotCalledAndDoesNotFail() throws IOException {
        run(SLOT + "waveform: turns\nchannel: ones\nbounds: true\nestimators: [guess, genie, reader]")
                .assertStatus(0);

        assertThat(plugins.estimates).hasValue(0);
        assertThat(output("trials.jsonl").lines().filter(line -> line.contains("not_applicable")))
                .hasSize(6);
        assertThat(output("trials.jsonl"))
                .contains("no priors on positions, which guess cannot", "which crb cannot", "genie needs the users'");
    }

    @Test
    void tuneSaysWhatIsNotApplicableAndKeepsTheWaveform() throws IOException {
        Path study = experiment(SLOT + "waveform: turns\nchannel: ones\nestimators: [oracle]");

        Finished finished = isacbench("tune", study, "--out", folder.resolve("out"), "--evaluations", 2);

        finished.assertStatus(0);
        assertThat(finished.err()).contains("oracle has no score", "no priors");
        assertThat(output("tuned.yaml")).contains("waveform: turns");
    }

    @Test
    void aVaryingChannelIsScoredAsConstantWithOneWarning() throws IOException {
        Finished finished = run(SLOT + "waveform: turns\nchannel: {id: ones, moves: true}\nestimators: [reader]");

        finished.assertStatus(0);
        assertThat(finished.err()).containsOnlyOnce("reader takes it as constant");
        // 1, 2 and 3 are each taken for 1.
        assertThat(value("reader,channel_nmse_db")).isCloseTo(10 * Math.log10(5.0 / 14), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat"})
    void aSimulatedSlotDecodesToWhatWasSent(String format) throws IOException {
        Path frame = simulate("waveform: {id: turns, hops: true}\nchannel: {id: ones, moves: true}", format);

        Finished finished = estimate(frame, "reader");

        finished.assertStatus(0);
        assertThat(finished.err()).contains("takes it as constant");
        assertDecoded(frame);
        Finished refused = estimate(frame, "guess");
        refused.assertRefused("not applicable: the frame has no priors", "add user_position_prior", ": reader");
    }

    @Test
    void aWaveformStandsInForTheLayoutAndMustAgreeWithIt() throws IOException {
        Path frame = simulate("waveform: turns\nchannel: ones", "npz");
        Map<String, NdArray> arrays = ArrayFiles.read(frame);

        arrays.put("waveform", TextArray.scalar("{id: turns, band: 7}"));
        estimate(frame, arrays).assertRefused("waveform lays out 3 symbols on 7 subcarriers");
        arrays.put("waveform", TextArray.scalar("id: turns\nband: 8"));
        arrays.put("pilots", arrays.get("data_power"));
        estimate(frame, arrays).assertRefused("pilots[0,0,0] (from 0) is not what waveform gives");
        arrays.put("modulation", TextArray.scalar("16qam"));
        estimate(frame, arrays).assertRefused("modulation is 16qam but waveform gives qpsk");

        arrays.keySet().retainAll(List.of("y", "waveform", "subcarrier_spacing_hz"));
        estimate(frame, arrays).assertStatus(0);
        assertDecoded(frame);
        arrays.put("waveform", TextArray.scalar("{id: turns, hops: true}"));
        estimate(frame, arrays).assertRefused("draws its pilots at random");
    }

    @Test
    void listsTheClaims() {
        assertThat(isacbench("list").out()).containsPattern("ones +channel model .* any-geometry\n");
        assertThat(isacbench("describe", "reader").out()).contains("Capabilities: any-geometry, unknown-geometry");
    }

    private Path simulate(String keys, String format) throws IOException {
        isacbench("simulate", experiment(SLOT + "estimators: [reader]\n" + keys), "--out", folder, "--format", format)
                .assertStatus(0);
        return folder.resolve("frames/point-000-trial-00001." + format);
    }

    private Finished estimate(Path frame, Map<String, NdArray> arrays) {
        ArrayFiles.write(frame, arrays);
        return estimate(frame, "reader");
    }

    private Finished estimate(Path frame, String id) {
        return isacbench("estimate", frame, "--estimator", id, "--out", folder.resolve("out"));
    }

    private void assertDecoded(Path frame) {
        Map<String, NdArray> estimate = ArrayFiles.read(folder.resolve("out").resolve(frame.getFileName()));
        RealArray sent = (RealArray) ArrayFiles.read(folder.resolve("truth").resolve(frame.getFileName()))
                .get("transport_blocks");

        assertThat(sent.shape()).containsExactly(2, 16);
        assertThat(((RealArray) estimate.get("transport_blocks")).values())
                .contains(0, 1)
                .isEqualTo(sent.values());
        assertThat(((RealArray) estimate.get("crc_ok")).values()).containsExactly(1, 1);
    }
}
