package org.isacbench.channelfiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InSitePathsTest {
    static final String FILE = """
            # Two receivers, of which one is heard
            2
            1 0
            2 2
            -59 1.5e-07 1e-08
            1 0 -60 90 1.334e-07 90 180 90 0
            Tx-Rx
            0 0 5
            40 0 5
            2 1 -80 180 1.887e-07 90 135 90 45
            Tx-R-Rx
            0 0 5
            20 20 5
            40 0 5
            """;

    @TempDir
    Path folder;

    @Test
    void takesDepartureAnglesAndLeavesOutSilentReceivers() throws IOException {
        PathList list = read(FILE);

        assertThat(list.site().userIds()).containsExactly("2");
        assertThat(list.site().userPositions()).containsExactly(new Position(40, 0, 5));
        assertThat(list.site().panel()).contains(new Position(0, 0, 5));
        assertThat(list.paths().get(0).get(0).gainIm()).isCloseTo(1e-3, within(1e-15));
        StoredPath echo = list.paths().get(0).get(1);
        assertThat(echo.gainRe()).isCloseTo(-1e-4, within(1e-15));
        assertThat(echo.delayS()).isEqualTo(1.887e-7);
        assertThat(echo.azimuthRad()).isCloseTo(Math.PI / 4, within(1e-15));
        assertThat(echo.point()).isEqualTo(new Position(20, 20, 5));
    }

    @Test
    void olderFilesHaveNoPhases() throws IOException {
        PathList list = read(FILE.replace("-60 90", "-60").replace("-80 180", "-80"));

        assertThat(list.hasPhases()).isFalse();
        assertThat(list.all().map(StoredPath::delayS)).containsExactly(1.334e-7, 1.887e-7);
    }

    @Test
    void aPathThroughAWallHasNoScatterer() throws IOException {
        assertThat(read(FILE.replace("-R-", "-T-")).all()).hasSize(2).allMatch(path -> path.point() == null);
    }

    @Test
    void aFileCutAtAnyLineIsRefused() {
        List<String> lines = FILE.lines().toList();
        for (int kept = 0; kept < lines.size(); kept++) {
            String text = String.join("\n", lines.subList(0, kept));
            assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("site.paths.p2m", "cut short");
        }
    }

    @Test
    void aHugeCountIsRefusedBeforeAnythingIsAllocated() {
        assertThatThrownBy(() -> read(FILE.replace("\n2 2\n", "\n2 2000000000\n")))
                .hasMessageContaining("line 4: there are more paths than the limit");
    }

    private PathList read(String text) throws IOException {
        return ((StoredPaths) ChannelFiles.read(
                        Files.writeString(folder.resolve("site.paths.p2m"), text), ReadOptions.DEFAULTS))
                .drops()
                .get(0);
    }
}
