package org.isacbench.harness.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;
import org.isacbench.api.Covariance;
import org.isacbench.figures.Xy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
    private static final List<Map<String, Object>> ONE_POINT = List.of(Map.of());

    @TempDir
    Path folder;

    private String report(List<Map<String, Object>> points, String... labels) throws IOException {
        return Files.readString(new MadeUpRun(List.of(labels), points).write(folder));
    }

    private String figure(String name) throws IOException {
        return Files.readString(folder.resolve("figures").resolve(name));
    }

    private List<String> figureFiles(String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("figures"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(ending))
                    .toList();
        }
    }

    /** Returns the first table of a class as text, with a bar between cells. */
    private static List<String> table(String html, String style) {
        int start = html.indexOf("<table class='" + style + "'>");
        return html.substring(start, html.indexOf("</table>", start))
                .replaceAll("</t[dh]>", "|")
                .replaceAll("(<[^>]*>)+", " ")
                .lines()
                .toList();
    }

    @Test
    void ranksAndComparesInPairs() throws IOException {
        String html = report(ONE_POINT, "plain", "genie", "twin");

        assertThat(table(html, "ranking").subList(1, 4))
                .anyMatch(row -> row.matches(" [12]\\| genie †\\| −3.00\\| \\[−3.*]\\| \\| 0\\|.*"))
                .anyMatch(row -> row.contains("twin| −3.00|"))
                .last()
                .asString()
                .startsWith(" 3| plain|")
                .contains("]| | 2|");
        assertThat(table(html, "pairs").get(1)).contains("no significant difference", " −3.00 [−", "better p");
        assertThat(html).contains("genie † was given side information, the true user positions", "No trial failed");
        assertThat(figure("channel_nmse_db.svg")).contains(">genie †<", "† Given side information");
        assertThat(figure("table.tex")).contains("genie $\\dagger$ & $-3.00^{+0.");
    }

    @Test
    void showsFailuresBesideEveryFigure() throws IOException {
        String html = report(MadeUpRun.sweep("snr_db", -5.0, 0.0), "plain", "flaky", "exact");

        assertThat(html).contains("flaky failed in 2 of 16 trials: &lt;u&gt;diverged", "<td class='failed'>1</td>");
        assertThat(figure("channel_nmse_db.svg")).contains("flaky (2 failed)", "off the scale: exact.", "SNR (dB)");
        assertThat(figure("channel_nmse_db.tex")).contains("(1 failed)", "exact & $-\\infty$");
        assertThat(html).doesNotContain("NaN", "Infinity", "unfinished");
    }

    @Test
    void opensWithWhoIsBestWithoutSideInformation() throws IOException {
        String html = report(MadeUpRun.sweep("snr_db", -5.0, 0.0), "plain", "good", "genie");

        assertThat(html.substring(0, html.indexOf("<svg")))
                .contains("On channel NMSE, good is best at all 2 points, 3.00 dB ahead of plain; the lead is"
                        + " significant at each.")
                .contains("with plain, the fastest", "With as few as 8 trials");
        assertThat(figure("paper/channel-nmse-vs-time.svg")).contains("Median run time (s)");
    }

    @Test
    void leavesOutOrFlagsTimesThatCannotBeTrusted() throws IOException {
        String html = report(ONE_POINT, "thawing", "frozen", "own-clock");

        assertThat(html).contains("leave out 5 calls", "too long: frozen.", "chose to: own-clock.", "7.00 °");
        assertThat(figure("runtime_s.svg")).contains(">thawing<", "thawing: 1", ">frozen °<", ">own-clock *<");
        assertThat(figure("table.tex")).contains("{*} Self-reported time", "\\circ");
        assertThat(figure("channel_nmse_db.svg")).doesNotContain("°", "*");
    }

    @Test
    void anEstimatorKeepsItsLookAmongOthers() {
        Map<String, Integer> few = Palette.looks(List.of("omp", "mine"));

        assertThat(Palette.looks(List.of("mine", "turbo-sbl", "omp"))).containsAllEntriesOf(few);
        List<String> many = Stream.concat(IntStream.range(0, 20).mapToObj(i -> "e" + i), Stream.of("omp"))
                .toList();
        assertThat(Palette.looks(many).values()).hasSize(21).doesNotHaveDuplicates();
    }

    @Test
    void filesItsFiguresAndKeepsTheUsersOwn() throws IOException {
        report(MadeUpRun.sweep("snr_db", -5.0, 0.0), "locator");
        assertThat(figure("map-2.svg")).isEqualTo(figure("points/2_snr_db=0/map.svg"));
        assertThat(figure("channel_nmse_db.tex")).isEqualTo(figure("paper/channel-nmse-vs-snr.tex"));
        Files.writeString(
                Files.move(folder.resolve("figures/map-1.svg"), folder.resolve("figures/edited.svg")), "edits");
        Files.writeString(folder.resolve("figures/paper/mine.tex"), "kept");

        report(MadeUpRun.sweep("snr_db", -5.0), "locator");
        assertThat(figure("edited.svg") + figure("paper/mine.tex")).isEqualTo("editskept");
        assertThat(folder.resolve("figures/points/2_snr_db=0")).doesNotExist();
        assertThat(figureFiles(".svg")).contains("map.svg").doesNotContain("map-2.svg");
    }

    @Test
    void drawsMapsAndConvergence() throws IOException {
        report(ONE_POINT, "plain", "locator");

        assertThat(figure("map.svg")).contains("True scatterers", "Ellipses", "Outside this view: 1 estimate.");
        assertThat(figure("map-errors.svg")).contains("Error in x", "Ellipses");
        assertThat(figure("convergence-channel_nmse_db.svg"))
                .contains(">locator<")
                .doesNotContain(">plain<");
    }

    @Test
    void anEllipseLiesAtTheChiSquareQuantile() {
        List<Xy> outline = MapCharts.ellipse(new Xy(0, 0), new Covariance(4, 1, 9, 2, 9, 9));

        assertThat(outline)
                .isNotEmpty()
                .allSatisfy(at -> assertThat((2 * at.x() * at.x() - 2 * at.x() * at.y() + 4 * at.y() * at.y()) / 7)
                        .isCloseTo(5.991, within(1e-3)));
        assertThat(MapCharts.ellipse(new Xy(0, 0), new Covariance(1, 2, 0, 1, 0, 1)))
                .isEmpty();
    }

    @Test
    void aSecondKeyGivesAChartForEachValueAndReplacesOlderFiles() throws IOException {
        report(ONE_POINT, "plain");
        Files.writeString(folder.resolve("figures/mine.svg"), "kept");
        List<Map<String, Object>> grid = new ArrayList<>();
        for (String allocation : List.of("comb", "block")) {
            for (int users : List.of(2, 4)) {
                grid.add(new TreeMap<>(Map.<String, Object>of("pilot_allocation", allocation, "users", users)));
            }
        }

        report(grid, "plain");

        assertThat(figureFiles(".svg"))
                .contains("mine.svg", "channel_nmse_db-1.svg")
                .doesNotContain("channel_nmse_db.svg");
        assertThat(figure("channel_nmse_db-2.svg")).contains("Users = 4", ">comb<", ">block<", ">Pilot allocation<");
    }

    @Test
    void anUnfinishedRunSaysSo() throws IOException {
        MadeUpRun run = new MadeUpRun(List.of("plain", "other"), MadeUpRun.sweep("users", 1, 2, 3));

        assertThat(run.write(
                        folder, result -> result.trial() < 1 && !result.point().containsValue(2)))
                .content(StandardCharsets.UTF_8)
                .contains("unfinished: it has 4 of 48 results", "0 to 1 trial,", "too few trials")
                .doesNotContain("NaN", "<option>users=2");
        assertThat(run.write(folder, result -> false))
                .content(StandardCharsets.UTF_8)
                .contains("it has 0 of 48");
        assertThat(figureFiles(".svg")).isEmpty();
    }

    @Test
    void aLongSweepKeepsItsWholeCurveButShowsSomePoints() throws IOException {
        String html = report(
                MadeUpRun.sweep("users", IntStream.rangeClosed(1, 40).boxed().toArray()), "plain");

        assertThat(html).contains("Of the 40 points, 16 are shown", "<option>users=1<", "<option>users=40<");
        assertThat(figure("channel_nmse_db.svg")).containsPattern("d='M( [\\d.,]+){40}'");
    }

    @Test
    void labelsStayTextInEveryFormat() throws Exception {
        String html =
                report(ONE_POINT, "</text><script>'&", "Метод αβ", "估计", "a\u0000b\ud800", "\u0378", "x".repeat(150));

        assertThat(html)
                .contains("&lt;/text&gt;&lt;script&gt;&#39;&amp;", "估计")
                .containsOnlyOnce("<script>")
                .doesNotContain("<i>study");
        assertThat(html).containsPattern("show a box for each of these characters: \u0378");
        String svgText = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("figures/channel_nmse_db.svg").toFile())
                .getDocumentElement()
                .getTextContent();
        assertThat(svgText).contains("</text><script>'&", "Метод αβ", "估计", "a b");
        try (PDDocument pdf =
                Loader.loadPDF(folder.resolve("figures/channel_nmse_db.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains("</text><script>'&", "Метод αβ", "□", "Channel NMSE (dB)");
            PDPage page = pdf.getPage(0);
            assertThat(page.getMediaBox().getWidth()).isEqualTo(3.5f * 72);
            assertThat(page.getResources().getFontNames())
                    .isNotEmpty()
                    .allSatisfy(
                            name -> assertThat(page.getResources().getFont(name).isEmbedded())
                                    .isTrue());
        }
    }
}
