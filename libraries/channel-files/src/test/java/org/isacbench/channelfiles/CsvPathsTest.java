package org.isacbench.channelfiles;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CsvPathsTest {
    static final String CLEAN = """
            user,gain_re,gain_im,delay_us,azimuth_deg,zenith_deg,user_x,user_y,user_z
            7,0.5,-0.25,0.125,-30,90,32.5,-18.75,0
            7,1e-2,2.5e-3,0.5,45.5,80,32.5,-18.75,0
            9,-1.5,0,0.25,0,100,70,0,-12.5
            """;

    @TempDir
    Path folder;

    @Test
    void readsPathsInSiUnits() throws IOException {
        PathList list = read(CLEAN.getBytes(UTF_8));

        assertThat(list.site().userIds()).containsExactly("7", "9");
        assertThat(list.site().userPositions())
                .containsExactly(new Position(32.5, -18.75, 0), new Position(70, 0, -12.5));
        assertThat(list.paths()).extracting(List::size).containsExactly(2, 1);
        StoredPath first = list.paths().get(0).get(0);
        assertThat(List.of(first.gainRe(), first.gainIm())).containsExactly(0.5, -0.25);
        assertThat(first.delayS()).isCloseTo(125e-9, within(1e-20));
        assertThat(first.heading().distanceM(new Position(Math.sqrt(0.75), -0.5, 0)))
                .isLessThan(1e-15);
    }

    static Stream<Arguments> saves() {
        String german = CLEAN.replace(',', ';').replace('.', ',');
        String typed = CLEAN.replace("delay_us", "Delay (µs)").replace("_deg", " [°]");
        return Stream.of(
                arguments("byte-order mark", "\ufeff" + CLEAN, UTF_8),
                arguments("Excel's Unicode text", "\ufeff" + typed.replace(',', '\t'), UTF_16LE),
                arguments("UTF-16 with no mark", CLEAN, UTF_16BE),
                arguments("Windows code page", typed, Charset.forName("windows-1252")),
                arguments("CRLF", CLEAN.replace("\n", "\r\n"), UTF_8),
                arguments("CR", CLEAN.replace('\n', '\r'), UTF_8),
                arguments("no last line end", CLEAN.strip(), UTF_8),
                arguments("capitals", CLEAN.toUpperCase(Locale.ROOT), UTF_8),
                arguments("Unicode minus", CLEAN.replace('-', '−'), UTF_8),
                arguments("semicolons and decimal commas", "sep=;\n" + german, UTF_8),
                arguments(
                        "quoted decimal commas",
                        german.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
                        UTF_8),
                arguments("title and empty rows", "Site \"A, 5,,,,,\n\n" + CLEAN.replace("\n", "\n,,,\n\n"), UTF_8),
                arguments("spaces", CLEAN.replace(",", " , "), UTF_8),
                arguments("NumPy's savetxt", "# " + CLEAN.replace("\n7,", "\n7.000e+00,"), UTF_8),
                arguments(
                        "a note over two lines",
                        CLEAN.replaceAll("(?m)^(?=\\d)", "\"a,\nb\",").replaceFirst("^", ","),
                        UTF_8),
                arguments(
                        "joined files",
                        CLEAN.replace(
                                "\n9", "\n# second\n" + CLEAN.lines().toList().get(0) + "\n9"),
                        UTF_8));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("saves")
    void everySaveGivesTheCleanResult(String how, String text, Charset charset) throws IOException {
        assertThat(read(text.getBytes(charset))).as(how).isEqualTo(read(CLEAN.getBytes(UTF_8)));
    }

    @Test
    void theLocaleDoesNotMatter() throws IOException {
        byte[] capitals = CLEAN.toUpperCase(Locale.ROOT).getBytes(UTF_8);
        PathList expected = read(capitals);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(read(capitals)).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    static Stream<Arguments> faults() {
        String bare = "user,gain,delay,azimuth,zenith\n";
        return Stream.of(
                arguments("", "no header"),
                arguments(CLEAN.lines().toList().get(0), "no row after the header"),
                arguments(CLEAN.replace("azimuth_deg", "AoD"), "line 1: no column is the azimuth"),
                arguments(CLEAN.replace("user_z", "user_z,delay_s"), "could both be the delay"),
                arguments(CLEAN.replace("45.5", "45,5"), "line 3: the row has 10 cells"),
                arguments(CLEAN.replace("45.5", "45°"), "line 3: column 'azimuth_deg': '45°' is not a finite number"),
                arguments(CLEAN.replace("45.5", ""), "line 3: 'azimuth_deg' has no finite value"),
                arguments(CLEAN.replace(',', ';').replace("45.5", "45,5"), "use one decimal mark"),
                arguments(bare + "1,1,0,\"1,234\",90", "decimals or thousands"),
                arguments(CLEAN.replace("delay_us", "delay"), "line 2: a delay of 0.125 s"),
                arguments(CLEAN.replace(",80,", ",-10,"), "line 3: 'zenith_deg' is -10.0"),
                arguments(CLEAN.replace("80,32.5", "80,40"), "line 3: the user is elsewhere"),
                arguments(CLEAN.replace("user_z", "user_z,note").replace("0\n7", "0,\"wall\n7"), "line 2: a quote"),
                arguments(CLEAN.substring(0, CLEAN.length() - 16), "line 4: the row has 5 cells"),
                arguments(bare + "1,1,0,0.5,1.5", "degrees or radians"),
                arguments(bare + "1,-80,0,30,90", "linear or in dB"),
                arguments(CLEAN + "9".repeat(70_000), "line 5 is longer than the limit"),
                arguments(CLEAN + "\"" + "9\n".repeat(70_000), "look for a stray quote"),
                arguments("PK\3\4\0\0\0\1 a workbook", "is not text"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void aFaultIsNamed(String text, String cause) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("paths.csv", cause);
    }

    @Test
    void takesOtherNamesUnitsAndKindsOfGain() throws IOException {
        Path file = Files.writeString(folder.resolve("other.csv"), "ue,P,phase,t,AoD,el\nA,-20,1.5,300,0.5,0.25\n");
        ReadOptions options = ReadOptions.of(
                Map.of("names", Map.of("power_dbm", "p", "delay_ns", "t", "azimuth", "AoD"), "angle_unit", "rad"));

        StoredPath path = ((StoredPaths) ChannelFiles.read(file, options))
                .drops()
                .get(0)
                .paths()
                .get(0)
                .get(0);

        assertThat(new double[] {path.gainRe(), path.gainIm(), 1e9 * path.delayS(), path.azimuthRad(), path.zenithRad()
                })
                .containsExactly(
                        new double[] {0.1 * Math.cos(1.5), 0.1 * Math.sin(1.5), 300, 0.5, Math.PI / 2 - 0.25},
                        within(1e-12));
    }

    @Test
    void readsComplexGainsAsMatlabAndPythonWriteThem() throws IOException {
        String text = "user,gain,delay,az,zenith\n1,1e-3-2i,0,9,90\n1,(3+4e+1j),0,9,90\n1,5j,0,9,90\n1,-6,0,9,90\n";

        assertThat(read(text.getBytes(UTF_8)).all().map(path -> List.of(path.gainRe(), path.gainIm())))
                .containsExactly(List.of(1e-3, -2.0), List.of(3.0, 40.0), List.of(0.0, 5.0), List.of(-6.0, 0.0));
    }

    @Test
    void anOversizedFileIsRefusedUnread() throws IOException {
        Path file = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((1L << 30) + 1);
        }

        assertThatThrownBy(() -> ChannelFiles.read(file, ReadOptions.DEFAULTS))
                .hasMessageContainingAll("huge.csv", "larger than the limit");
    }

    private PathList read(byte[] bytes) throws IOException {
        return ((StoredPaths) ChannelFiles.read(Files.write(folder.resolve("paths.csv"), bytes), ReadOptions.DEFAULTS))
                .drops()
                .get(0);
    }
}
