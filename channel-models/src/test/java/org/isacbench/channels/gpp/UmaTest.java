package org.isacbench.channels.gpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Panel;
import org.isacbench.api.PointPath;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UmaTest {
    private static final List<Integer> TWO_GROUPS = List.of(0, 0, 1, 1);

    private static List<Scene> scenes(Map<String, ?> given) {
        return IntStream.range(0, 300)
                .mapToObj(seed -> Draws.scene(new UmaProvider(), given, List.of(0, 0), seed))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "los, independent, false, 0",
        "nlos, shared, false, 0",
        "los, points, true, -83.14",
        "nlos, independent, true, -103.04"
    })
    void theMeanPowerIsTheReferenceAndFollowsThePathLoss(
            String condition, String clusters, boolean pathLoss, double gainDb) {
        List<Scene> scenes =
                scenes(Map.of("condition", condition, "clusters", clusters, "path_loss", pathLoss, "user_radius_m", 0));
        assertThat(Draws.mean(
                        scenes,
                        scene -> scene.channel().energy()
                                / scene.channel().shape().size()
                                / scene.referencePower()))
                .isCloseTo(1, within(0.05));
        assertThat(Draws.mean(scenes, scene -> 10 * Math.log10(scene.referencePower())))
                .isCloseTo(gainDb, within(pathLoss ? 1.0 : 0.0));
    }

    @Test
    void aRandomConditionHasTheStandardsProbability() {
        List<Scene> scenes = scenes(Map.of("condition", "random", "clusters", "points"));
        assertThat(Draws.mean(
                        scenes,
                        scene -> scene.pointPaths().orElseThrow().get(0).scatterer() == PointPath.DIRECT ? 1 : 0))
                .isCloseTo(0.348, within(0.08));
    }

    @Property(tries = 20, seed = "1")
    void pointsExplainTheWholeChannelAndBelongToOneGroup(@ForAll long seed) {
        Scene scene =
                Draws.scene(new UmaProvider(), Map.of("condition", "random", "clusters", "points"), TWO_GROUPS, seed);
        List<Position> points = scene.scatterers().orElseThrow();
        List<PointPath> paths = scene.pointPaths().orElseThrow();
        double[] re = new double[4];
        for (PointPath path : paths) {
            Position user = scene.userPositions().get(path.user());
            Position last = path.scatterer() == PointPath.DIRECT ? user : points.get(path.scatterer());
            double delayS = (last.rangeM() + last.distanceM(user)) / 299_792_458.0;
            double phase = Math.PI * ((2 * last.yM() + last.zM()) / last.rangeM() - 2 * 7 * 3e6 * delayS);
            re[path.user()] += path.gainRe() * Math.cos(phase) - path.gainIm() * Math.sin(phase);
        }
        for (int user = 0; user < 4; user++) {
            assertThat(scene.channel().re(user, 7, 5)).isCloseTo(re[user], within(1e-7));
        }
        assertThat(IntStream.range(0, points.size()))
                .allSatisfy(point -> assertThat(paths.stream()
                                .filter(path -> path.scatterer() == point)
                                .map(PointPath::user)
                                .toList())
                        .isIn(List.of(0, 1), List.of(2, 3)));
    }

    @Test
    void onlySharedClustersHavePointsToLocate() {
        Scene own = Draws.scene(new UmaProvider(), Map.of(), TWO_GROUPS, 1);
        Scene shared = Draws.scene(new UmaProvider(), Map.of("clusters", "shared"), TWO_GROUPS, 1);
        Scene points = Draws.scene(new UmaProvider(), Map.of("clusters", "points"), TWO_GROUPS, 1);
        assertThat(own.scatterers()).isEmpty();
        assertThat(shared.pointPaths()).isEmpty();
        assertThat(shared.scatterers().orElseThrow())
                .hasSizeBetween(10, 22)
                .isEqualTo(points.scatterers().orElseThrow());
    }

    @Test
    void theRegionHoldsTheUsersAndDoesNotDependOnTheDraw() {
        Map<String, ?> given = Map.of("user_centre_m", List.of(300, -200, -20), "region_margin_m", 0);
        Scene scene = Draws.scene(new UmaProvider(), given, TWO_GROUPS, 1);
        assertThat(scene.userPositions()).allMatch(user -> scene.region().distanceM(user) == 0);
        assertThat(Draws.scene(new UmaProvider(), given, TWO_GROUPS, 2).region())
                .isEqualTo(scene.region());
    }

    @Test
    void settingsBeyondTheStandardAreNamed() {
        assertThatThrownBy(() ->
                        Draws.scene(new UmaProvider(), Map.of("user_centre_m", List.of(100, 0, 1.5)), TWO_GROUPS, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("user_centre_m -23.5 to -12.0");
        assertThat(Draws.warnings(new UmaProvider(), Map.of(), Draws.RADIO)).isEmpty();
        assertThat(Draws.warnings(new UmaProvider(), Map.of(), new Radio(new Panel(1, 1), 3.5e6, 1, 1)))
                .singleElement()
                .asString()
                .contains("carrier_hz");
        assertThat(Draws.warnings(new UmaProvider(), Map.of("user_centre_m", List.of(9000, 0, -23.5)), Draws.RADIO))
                .singleElement()
                .asString()
                .contains("5 km");
    }
}
