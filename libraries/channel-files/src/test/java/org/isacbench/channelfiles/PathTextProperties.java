package org.isacbench.channelfiles;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.api.InvalidInputException;

class PathTextProperties {
    private static final List<String> SPLINTERS = List.of(
            "",
            "\"",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "#",
            "-",
            ".",
            "e",
            "j",
            "\0",
            "\ufeff",
            "\u2028",
            "NaN",
            "1e999",
            "-1",
            "99999999999",
            "Tx",
            "user");

    /** The larger tables span several of the readers' buffers. */
    @Property(tries = 30, seed = "1")
    void anyTableSurvivesAnyDialect(@ForAll Random random) throws IOException {
        String separator = pick(random, List.of(",", ";", "\t", "|"));
        String quote = pick(random, List.of("", "\""));
        char mark = (!separator.equals(",") || !quote.isEmpty()) && random.nextBoolean() ? ',' : '.';
        List<String> lines = new ArrayList<>(List.of(
                pick(random, List.of("", "Run 3; \"final", "x".repeat(8191))),
                String.join(separator, "User", "Gain_Re", "Gain_Im", "Delay_s", "Azimuth_rad", "Zenith_rad")));
        List<StoredPath> paths = new ArrayList<>();
        for (int left = 1 + random.nextInt(120); left > 0; left--) {
            StoredPath path = new StoredPath(
                    random.nextGaussian(),
                    random.nextGaussian() * 1e-9,
                    random.nextDouble(1e-5),
                    0,
                    random.nextDouble(-3, 3),
                    random.nextDouble(3),
                    StoredPath.UNKNOWN,
                    null);
            paths.add(path);
            lines.add(Stream.of(1.0, path.gainRe(), path.gainIm(), path.delayS(), path.azimuthRad(), path.zenithRad())
                    .map(value -> quote + value.toString().replace('.', mark) + quote)
                    .collect(Collectors.joining(separator)));
        }
        String text = String.join(pick(random, List.of("\n", "\r\n", "\r", "\n\n")), lines);
        Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));

        assertThat(read(".csv", text.getBytes(charset)).paths()).containsExactly(paths);
    }

    @Property(tries = 300, seed = "2")
    void aDamagedCsvIsReadOrRefusedInOneLine(@ForAll Random random) throws IOException {
        readsOrRefuses(".csv", damaged(CsvPathsTest.CLEAN, random));
    }

    @Property(tries = 300, seed = "3")
    void aDamagedP2mIsReadOrRefusedInOneLine(@ForAll Random random) throws IOException {
        readsOrRefuses(".p2m", damaged(InSitePathsTest.FILE, random));
    }

    private static byte[] damaged(String clean, Random random) {
        StringBuilder text = new StringBuilder(clean);
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), pick(random, SPLINTERS));
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        if (random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return bytes;
    }

    private static void readsOrRefuses(String extension, byte[] bytes) throws IOException {
        try {
            PathList list = read(extension, bytes);
            assertThat(list.all())
                    .isNotEmpty()
                    .allMatch(path ->
                            Double.isFinite(path.power()) && path.heading().isFinite())
                    .allMatch(path -> path.delayS() >= 0 && path.delayS() <= PathLimits.MAX_DELAY_S);
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).hasLineCount(1).contains(extension + ": ", "; ");
        }
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static PathList read(String extension, byte[] bytes) throws IOException {
        Path file = Files.createTempFile("paths", extension);
        try {
            assertThat(FileDescription.of(Files.write(file, bytes), ReadOptions.DEFAULTS, 0, 0)
                            .lines())
                    .isNotEmpty();
            return ((StoredPaths) ChannelFiles.read(file, ReadOptions.DEFAULTS))
                    .drops()
                    .get(0);
        } finally {
            Files.delete(file);
        }
    }
}
