package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.api.Position;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeepMimoFilesTest extends FileFixture {
    private static final RealArray RX_POS = reals(i -> xyz(USERS.get(i[0]))[i[1]], 2, 3);

    /** Returns a path's phase, delay, power, departure azimuth and zenith. */
    private static double[] path(int user, int path) {
        double[] gain = term(user, path, 0, 0);
        Position source = source(user, path);
        return new double[] {
            Math.toDegrees(Math.atan2(gain[1], gain[0])),
            delayS(user, path),
            20 * Math.log10(Math.hypot(gain[0], gain[1])),
            Math.toDegrees(Math.atan2(source.yM(), source.xM())),
            Math.toDegrees(Math.acos(source.zM() / source.rangeM()))
        };
    }

    private static Map<String, NdArray> matrices(int paths, int... users) {
        Map<String, NdArray> arrays = new HashMap<>();
        List<String> names = List.of("phase", "delay", "power", "aod_az", "aod_el");
        names.forEach(name -> arrays.put(
                name,
                reals(i -> i[1] > 1 ? Double.NaN : path(users[i[0]], i[1])[names.indexOf(name)], users.length, paths)));
        arrays.put("aoa_az", reals(i -> 9, users.length, paths));
        arrays.put("inter", reals(i -> i[1] > 1 ? Double.NaN : i[1], users.length, paths));
        arrays.put(
                "inter_pos",
                reals(i -> i[1] == 1 && i[2] == 0 ? xyz(POLE)[i[3]] : Double.NaN, users.length, paths, 3, 3));
        arrays.put("rx_pos", reals(i -> xyz(USERS.get(users[i[0]]))[i[1]], users.length, 3));
        arrays.put("tx_pos", reals(i -> 0, 1, 3));
        return arrays;
    }

    private void saveApart(String link, Map<String, NdArray> arrays) {
        arrays.forEach((name, array) -> save(name + link, Map.of(name, array)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "npy", "mat"})
    void aFolderOfVersion4IsOnePathList(String extension) {
        saveApart("_t001_tx000_r000." + extension, matrices(2, 0, 1));
        Scene scene = draw(folder, Map.of());

        assertFaithful(scene);
        assertThat(scene.scatterers()).contains(List.of(POLE));
        assertThatThrownBy(() -> draw(folder.resolve("power_t001_tx000_r000." + extension), Map.of()))
                .hasMessageContaining("name its folder");
    }

    @Test
    void oneStationsSetsOfUsersAreJoinedAndOnlyTheirFilesAreRead() {
        saveApart("_t001_tx000_r000.npz", matrices(3, 0));
        saveApart("_t001_tx000_r003.npz", matrices(3, 1));
        saveApart("_t001_tx000_r002.npz", matrices(3, 0));
        saveApart("_t002_tx000_r000.npz", matrices(1, 0, 1));
        save("vertices.npz", Map.of("vertices", RX_POS));

        assertFaithfulButWarned(draw(folder, Map.of()), "2 base stations");
        assertThat(draw(folder, Map.of("station", 2)).channel().squaredDistance(channel(1)))
                .isLessThan(1e-30);
        assertThat(provider.inputFiles(
                                Settings.of(provider.parameters(), Map.of("path", folder.toString(), "station", 2)))
                        .orElseThrow())
                .hasSize(9)
                .allMatch(file -> file.toString().endsWith("_t002_tx000_r000.npz")
                        && !file.toString().contains("aoa"));
    }

    @Test
    void theMatricesMayShareAFile() {
        assertFaithful(draw(save("set.npz", matrices(3, 0, 1)), Map.of()));
    }

    @Test
    void filesOfVersion3AreJoinedWithTheirSilentUsers() {
        for (int user = 0; user < 2; user++) {
            int k = user;
            int[] rows = {0, 1, 2, 0, 0, 3, 4};
            save(
                    "BS3_UE_" + 2 * k + "-" + (2 * k + 2) + ".npz",
                    Map.of(
                            "channels{1}.p", reals(i -> 0, 8, 0),
                            "channels{2}.p", reals(i -> i[0] == 7 ? 1 - i[1] : path(k, i[1])[rows[i[0]]], 8, 2),
                            "rx_locs", reals(i -> i[1] < 3 ? xyz(USERS.get(k))[i[1]] : 99, 2, 5),
                            "tx_loc", reals(i -> 0, 1, 3)));
            // The format is told by the content, and only an archive takes such names.
            assertThat(folder.resolve("BS3_UE_" + 2 * k + "-" + (2 * k + 2) + ".npz")
                            .toFile()
                            .renameTo(folder.resolve("BS3_UE_" + 2 * k + "-" + (2 * k + 2) + ".mat")
                                    .toFile()))
                    .isTrue();
        }
        save("params.mat", Map.of("num_BS", RealArray.scalar(3)));

        assertFaithful(draw(folder, Map.of("users", List.of(2, 4), "station", 3)));
        assertThat(draw(folder.resolve("BS3_UE_2-4.mat"), Map.of(), List.of(0), 0)
                        .userPositions())
                .containsExactly(USERS.get(1));
    }

    @Test
    void itsChannelsCountRowByRow() {
        NdArray echoes = complex(i -> term(i[0], 1, byRows(i[2]), i[3]), 2, 1, ANTENNAS, SUBCARRIERS);
        Scene scene = draw(
                save("set.npz", Map.of("channel", echoes, "rx_pos", RX_POS, "tx_pos", reals(i -> 0, 1, 3))), Map.of());

        assertThat(scene.channel().re(1, 2, 1)).isEqualTo(term(1, 1, 1, 2)[0]);
        assertThat(scene.userPositions()).isEqualTo(USERS);
        assertThat(warnings).isEmpty();
        draw(save("renamed.npz", Map.of("H", echoes, "rx_pos", RX_POS)), Map.of());
        assertThat(warnings).singleElement().asString().contains("may be DeepMIMO's", "rows-up");
    }
}
