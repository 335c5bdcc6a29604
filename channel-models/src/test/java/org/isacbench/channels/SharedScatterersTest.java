package org.isacbench.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Panel;
import org.isacbench.api.PointPath;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedScatterersTest {
    private static final Radio RADIO = new Radio(new Panel(3, 2), 3.5e9, 64, 480e3);
    private static final Position CENTRE = new Position(100, 0, 0);
    private static final List<Integer> ONE_GROUP = List.of(0, 0, 0, 0);

    private static Scene draw(Map<String, ?> given, List<Integer> groups, long seed) {
        ChannelModelProvider provider = new SharedScatterersProvider();
        return provider.create(Settings.of(provider.parameters(), given))
                .draw(new ChannelRequest(RADIO, groups, 0, new SplittableRandom(seed), warning -> {}));
    }

    private static double power(PointPath path) {
        return path.gainRe() * path.gainRe() + path.gainIm() * path.gainIm();
    }

    @Property(tries = 20, seed = "1")
    void theChannelIsTheSumOfItsPaths(@ForAll long seed, @ForAll @IntRange(max = 8) int scatterers) {
        Scene scene = draw(Map.of("scatterers", scatterers, "user_centre_m", List.of(100, 5, -20)), ONE_GROUP, seed);
        ComplexCube.Builder expected = ComplexCube.builder(new Shape(4, 64, 6));
        double[] powers = new double[4];
        for (PointPath path : scene.pointPaths().orElseThrow()) {
            Position user = scene.userPositions().get(path.user());
            Position last = path.scatterer() < 0
                    ? user
                    : scene.scatterers().orElseThrow().get(path.scatterer());
            double delay = (last.rangeM() + last.distanceM(user)) / 299_792_458.0;
            double size = Math.sqrt(power(path));
            powers[path.user()] += power(path);
            for (int n = 0; n < 64; n++) {
                for (int i = 0; i < 3; i++) {
                    for (int j = 0; j < 2; j++) {
                        double phase = Math.atan2(path.gainIm(), path.gainRe())
                                - 2 * Math.PI * n * 480e3 * delay
                                + Math.PI * (i * last.yM() + j * last.zM()) / last.rangeM();
                        expected.add(path.user(), n, 2 * i + j, size * Math.cos(phase), size * Math.sin(phase));
                    }
                }
            }
        }
        assertThat(scene.channel().squaredDistance(expected.build())).isLessThan(1e-20);
        assertThat(powers).containsExactly(new double[] {1, 1, 1, 1}, within(1e-12));
        assertThat(scene.referencePower()).isEqualTo(1);
    }

    @Property(tries = 50, seed = "2")
    void theStandardSceneKeepsItsRules(@ForAll long seed) {
        Scene scene = draw(Map.of(), ONE_GROUP, seed);
        List<Position> points = scene.scatterers().orElseThrow();
        assertThat(scene.userPositions()).allMatch(user -> user.distanceM(CENTRE) <= 10 && user.zM() == 0);
        assertThat(points).hasSize(6);
        for (Position point : points) {
            assertThat(scene.region().distanceM(point)).isZero();
            assertThat(point.rangeM()).isBetween(10.0, 2 * point.xM());
            assertThat(point.rangeM() + point.distanceM(CENTRE)).isGreaterThanOrEqualTo(105);
            Direction own = point.direction();
            assertThat(points.stream().map(Position::direction))
                    .filteredOn(other -> Math.hypot(other.u() - own.u(), other.v() - own.v()) < 0.1)
                    .hasSize(1);
        }
        assertThat(scene.pointPaths().orElseThrow())
                .filteredOn(path -> path.scatterer() < 0)
                .hasSize(4)
                .allMatch(path -> Math.abs(power(path) - 0.5) < 1e-12);
    }

    @Test
    void usersFillTheDiscAndSeeThreeQuartersOfTheScatterers() {
        Scene scene = draw(Map.of(), Collections.nCopies(1000, 0), 1);
        assertThat(scene.userPositions().stream()
                        .filter(user -> user.distanceM(CENTRE) < 5)
                        .count())
                .isBetween(200L, 300L);
        assertThat((scene.pointPaths().orElseThrow().size() - 1000) / 6000.0).isCloseTo(0.75, within(0.025));
    }

    @Property(tries = 50, seed = "3")
    void nobodyIsLeftOutHoweverRareVisibilityIs(
            @ForAll @IntRange(min = 1, max = 40) int users,
            @ForAll @IntRange(min = 1, max = 9) int scatterers,
            @ForAll @IntRange(max = 4) int quarters) {
        List<BitSet> seen = Visibility.draw(users, scatterers, quarters / 4.0, new SplittableRandom(users));
        assertThat(seen).hasSize(users).noneMatch(BitSet::isEmpty);
        assertThat(seen.stream().flatMapToInt(BitSet::stream).distinct().count())
                .isEqualTo(scatterers);
    }

    @Test
    void eachGroupHasItsOwnDisc() {
        List<Position> users =
                draw(Map.of("group_spacing_deg", 60), List.of(0, 1), 1).userPositions();
        assertThat(users.get(0).distanceM(new Position(50 * Math.sqrt(3), -50, 0)))
                .isLessThanOrEqualTo(10);
        assertThat(users.get(1).distanceM(new Position(50 * Math.sqrt(3), 50, 0)))
                .isLessThanOrEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"min_range_m,500", "min_separation,2", "user_radius_m,100", "group_spacing_deg,180", "region_low_m,1"})
    void anImpossibleSettingIsNamed(String key, String value) {
        assertThatThrownBy(() -> draw(Map.of(key, value), List.of(0, 1), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(key);
    }

    @Test
    void theProviderIsAService() {
        assertThat(ServiceLoader.load(ChannelModelProvider.class))
                .extracting(ChannelModelProvider::id)
                .contains("shared-scatterers");
    }
}
