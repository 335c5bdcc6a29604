package org.isacbench.harness.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.harness.cli.FakePlugins;
import org.isacbench.harness.plugins.PluginCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One experiment as people type and save it. */
class TypedExperimentTest {
    private static final PluginCatalog CATALOG = new PluginCatalog(new FakePlugins().load(null));
    private static final String CLEAN = """
            # Offsets in µs
            trials: 1000
            scenario:
              carrier_hz: 3500000000
              height_std_m: 0.00001
              modulation: qpsk
            channel: {id: shared-scatterers, data: drops/One.mat}
            sweep:
              snr_db: [-10, -2.5, 0, 5]
            estimators:
              - &usual {id: guess, coarse: {id: other-grid, beams: 2}}
              - {<<: *usual, label: Second}
              - oracle
            bounds: true
            """;

    @TempDir
    Path folder;

    private Experiment read(byte[] content) throws IOException {
        return Experiment.read(Files.write(folder.resolve("study.yaml"), content), CATALOG, warning -> {});
    }

    private Experiment read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns all that decides an experiment's results. */
    private static List<Object> meaning(Experiment experiment) {
        return List.of(
                experiment.trials(),
                experiment.labels(),
                experiment.points().stream().map(SweepPoint::swept).toList(),
                experiment.points().stream().map(SweepPoint::scenario).toList(),
                experiment.plugins().stream()
                        .map(plugin -> List.of(plugin.id(), plugin.settings()))
                        .toList());
    }

    private static String changed(String from, String to) {
        assertThat(CLEAN).contains(from);
        return CLEAN.replace(from, to);
    }

    private void assertRefused(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("study.yaml", message);
    }

    @Test
    void theCleanFileMeansWhatItSays() throws IOException {
        Experiment experiment = read(CLEAN);

        assertThat(experiment.labels()).containsExactly("guess", "Second", "oracle", "crb");
        assertThat(experiment.points())
                .extracting(point -> point.scenario().snrDb())
                .containsExactly(-10.0, -2.5, 0.0, 5.0);
        assertThat(experiment.points().get(0).channel().settings().asMap())
                .containsEntry("data", folder.resolve("drops/One.mat").toString());
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void readsAnyEncodingAndLineEnding(Charset charset, boolean mark) throws IOException {
        for (String ending : List.of("\n", "\r\n", "\r", "  \r\n\r\n")) {
            String text = (mark ? "\uFEFF" : "") + CLEAN.replace("\n", ending);
            assertThat(meaning(read(text.getBytes(charset)))).isEqualTo(meaning(read(CLEAN)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            trials: 1000      | Trials: 1e3
            trials: 1000      | trials: "1000"
            3500000000        | 3.5e9
            3500000000        | 3.5E+09
            0.00001           | 1e-5
            0.00001           | 1e−5
            -10, -2.5         | −10, –2.5
            -10, -2.5, 0, 5   | -10,-2.5,0,+5
            snr_db            | SNR_dB
            qpsk              | QPSK
            id: guess         | ID: Guess
            other-grid, beams | Other-Grid, BEAMS
            - oracle          | - ORACLE
            shared-scatterers | Shared-Scatterers
            bounds: true      | BOUNDS: Yes
            `  - oracle`      | `\u00A0\u00A0-\u00A0oracle\u00A0`
            drops/One.mat     | ./other/../drops/One.mat
            """)
    void readsOtherSpellingsInAnyLocale(String from, String to) throws IOException {
        List<Object> expected = meaning(read(CLEAN));
        Locale usual = Locale.getDefault();
        try {
            // Turkish has decimal commas, and a lower case of I that is not i.
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(meaning(read(changed(from, to)))).isEqualTo(expected);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.00001             | 0,00001            | not '0,00001'; write a decimal point
            1000                | 1,000              | no thousands separator
            1000                | 1 000              | no thousands separator
            -2.5                | -2,5               | :9: '-2,5' may have a decimal comma; write -2.5
            -10, -2.5, 0, 5     | -10; -2,5; 0,5; 5  | :9: '-2,5' may have a decimal comma
            -10, -2.5, 0, 5     | -10; 0             | a list in full with commas
            -10, -2.5, 0, 5     | -10 0 5            | a list in full with commas
            [-10, -2.5, 0, 5]   | -10:5:10           | a list in full with commas
            data: drops/One.mat | power: 0,5         | :7: '0,5' may have a decimal comma
            drops/One.mat       | `"C:\\data"`       | write a path with /
            `# Offsets`         | Offsets            | start a title line with #
            bounds: true        | TRIALS: 2          | :14: 'trials' is given twice
            `  - oracle`        | `\t- oracle`       | TAB
            bounds: true        | `bounds: \032true` | :14: the control character U+001A
            """)
    void namesTheCauseOfWhatIsAmbiguous(String from, String to, String message) {
        assertRefused(changed(from, to), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,5,10,15", "0,5,10, 15", "0, 5,10,15", "-10,-5,0, 5", "0,5, 7.5, 10"})
    void aCommaThatCannotBeDecimalPartsValues(String list) throws IOException {
        assertThat(read(changed("-10, -2.5, 0, 5", list)).points()).hasSize(4);
    }

    @Test
    void doesNotGuessTheCodePageOfAValue() {
        assertThatThrownBy(() -> read(changed("Second", "Zähler").getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll("study.yaml:12", "save the file as UTF-8");
    }

    @Test
    void theKeysOfAUsersOwnMappingKeepTheirCase() {
        YamlNode written = YamlReader.read(YamlWriter.format(Map.of("names", YamlReader.read("{H: Coeff}", ""))), "");

        assertThat(written.asMapping("").get("names").parse(Parameter.textMap("names", "")))
                .isEqualTo(Map.of("H", "Coeff"));
    }

    @Test
    void refusesWhatIsAboveALimit() {
        assertRefused(CLEAN + "#".repeat(1 << 20), "limit of 1 MiB");
        assertRefused("estimators: " + "x".repeat(40_000), ":1: a value has more than 32768 characters");
        assertRefused("name: " + "[".repeat(10_000), ":1: more than 20 levels");
        assertRefused("a: &a " + "[".repeat(15) + "]".repeat(15) + "\nb: [[[[[*a]]]]]", ":2: more than 20 levels");
        assertRefused(
                "a: &a " + "x".repeat(20_000) + "\nb: [" + "*a, ".repeat(60) + "]", ":2: more than 100000 values");
        assertRefused(
                IntStream.range(0, 9)
                        .mapToObj(i ->
                                "a" + i + ": &a" + i + " [" + (i == 0 ? "x," : "*a" + (i - 1) + " ,").repeat(9) + "]\n")
                        .collect(Collectors.joining()),
                ":6: more than 100000 values");
        String hundredAndOne = IntStream.rangeClosed(0, 100).boxed().toList().toString();
        assertRefused(
                "estimators: guess\nsweep: {snr_db: " + hundredAndOne + ", height_std_m: " + hundredAndOne + "}",
                "more than 10000 points");
    }

    @Test
    void aMangledFileIsAnExperimentOrBadInput() throws IOException {
        List<String> pieces = List.of(
                "",
                "\n",
                " ",
                "\t",
                ":",
                ": ",
                ",",
                "- ",
                "[",
                "]",
                "{",
                "}",
                "&a ",
                "*a",
                "*usual",
                "<<: ",
                "!!set ",
                "!!null ",
                "!x ",
                "? ",
                "|",
                ">",
                "\"",
                "'",
                "\"\\UFFFFFFFF\"",
                "\"\\0\"",
                "%",
                "---\n",
                "~",
                "1e999",
                "\0",
                "😀");
        SplittableRandom random = new SplittableRandom(1);
        int rounds = Integer.getInteger("fuzz.rounds", 500);
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            StringBuilder text = new StringBuilder(CLEAN);
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
            }
            try {
                assertThat(read(text.toString()).points()).isNotEmpty();
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).as("%s", text).startsWith(folder.resolve("study.yaml") + ":");
                refused++;
            }
        }
        assertThat(refused).isBetween(rounds / 2, rounds - 1);
    }
}
