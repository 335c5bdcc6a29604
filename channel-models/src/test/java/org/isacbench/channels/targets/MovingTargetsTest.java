package org.isacbench.channels.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Scene;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.channels.Slots;
import org.junit.jupiter.api.Test;

class MovingTargetsTest {
    private static final Radio RADIO = new Radio(new Panel(4, 2), 28e9, 128, 120e3);
    private static final double SYMBOL_S = Slots.durationS(RADIO);
    private final List<String> warnings = new ArrayList<>();

    private ChannelRequest request(int users, int seed) {
        return Slots.request(RADIO, users, seed, warnings::add).withSymbols(64, SYMBOL_S);
    }

    private static Scene draw(Map<String, ?> keys, ChannelRequest request) {
        return Slots.model(new MovingTargetsProvider(), keys).draw(request);
    }

    private static double power(PropagationPath path) {
        return path.gainRe() * path.gainRe() + path.gainIm() * path.gainIm();
    }

    private static double[] cells(PropagationPath path) {
        Direction direction = path.direction().orElseThrow();
        return new double[] {
            path.delayS() * RADIO.bandwidthHz(), path.dopplerHz() * 64 * SYMBOL_S, 2 * direction.u(), direction.v()
        };
    }

    @Test
    void byDefaultTargetsAreEqualApartAndWithinTheLimits() {
        for (int seed = 0; seed < 20; seed++) {
            Scene scene = draw(Map.of("targets", 8), request(1, seed));
            List<PropagationPath> paths = scene.paths().orElseThrow();
            assertThat(scene.transmitterPositions()).containsExactly(Position.ORIGIN);
            assertThat(scene.minDopplerHz()).isZero();
            assertThat(scene.maxDelayS().orElseThrow()).isCloseTo(SYMBOL_S / 15, within(1e-15));
            assertThat(scene.maxDopplerHz()).isCloseTo(12e3, within(1e-6));
            assertThat(paths).hasSize(8).allSatisfy(path -> {
                assertThat(power(path)).isCloseTo(scene.referencePower(), within(1e-12));
                assertThat(path.delayS()).isBetween(0.0, SYMBOL_S / 15);
                assertThat(path.dopplerHz()).isBetween(-12e3, 12e3);
                assertThat(paths)
                        .filteredOn(other -> !other.equals(path))
                        .allMatch(other -> IntStream.range(0, 4)
                                        .mapToDouble(i -> Math.pow(cells(path)[i] - cells(other)[i], 2))
                                        .sum()
                                >= 4);
            });
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aListedTargetThatComesNearerHasAPositiveShift() {
        Scene scene = draw(
                Map.of(
                        "target_ranges_m", List.of(150),
                        "target_speeds_mps", List.of(-10),
                        "target_azimuths_deg", List.of(30),
                        "target_elevations_deg", List.of(0),
                        "target_powers_db", List.of(20)),
                request(1, 0));
        PropagationPath path = scene.paths().orElseThrow().get(0);
        assertThat(path.delayS())
                .isCloseTo(1.00069e-6, within(1e-11))
                .isLessThan(scene.maxDelayS().orElseThrow());
        assertThat(path.dopplerHz()).isCloseTo(1867.96, within(0.01));
        assertThat(path.direction().orElseThrow().u()).isCloseTo(0.5, within(1e-12));
        assertThat(power(path)).isCloseTo(100, within(1e-9));
    }

    @Test
    void aBistaticSpeedIsTheRateOfHalfThePathsLength() {
        Position user = new Position(80, 30, -20);
        Target target = Target.of(user, 90, 7, new Position(0.6, -0.8, 0), 0);
        Position at = target.position();
        Position velocity = target.velocity();
        Position later = new Position(
                at.xM() + 1e-6 * velocity.xM(), at.yM() + 1e-6 * velocity.yM(), at.zM() + 1e-6 * velocity.zM());
        assertThat(at.rangeM() + at.distanceM(user)).isCloseTo(180, within(1e-9));
        assertThat((later.rangeM() + later.distanceM(user) - 180) / 2e-6).isCloseTo(7, within(1e-4));
    }

    @Test
    void usersLightTheSameTargetsBesideTheirDirectPathsAndClutter() {
        Scene scene = draw(
                Map.of("transmitter", "users", "targets", 3, "clutter_points", 500, "clutter_db", 20), request(2, 1));
        List<PropagationPath> paths = scene.paths().orElseThrow();
        List<PropagationPath> moving = paths.stream()
                .filter(path -> Math.abs(path.dopplerHz()) >= scene.minDopplerHz())
                .toList();
        assertThat(scene.minDopplerHz()).isCloseTo(0.5 / (64 * SYMBOL_S), within(1e-6));
        assertThat(moving).hasSize(6);
        assertThat(moving.stream().map(PropagationPath::direction).distinct()).hasSize(3);
        assertThat(paths).allMatch(path -> path.delayS() <= scene.maxDelayS().orElseThrow());
        for (int user = 0; user < 2; user++) {
            int own = user;
            List<PropagationPath> still = paths.stream()
                    .filter(path -> path.user() == own && path.dopplerHz() == 0)
                    .toList();
            assertThat(2 * still.get(0).rangeM())
                    .isCloseTo(scene.userPositions().get(user).rangeM(), within(1e-9));
            assertThat(still.stream().mapToDouble(MovingTargetsTest::power).sum())
                    .isCloseTo(1000 + 100, within(15.0));
        }
    }

    @Test
    void theLimitsStopShortOfTheAliasesOfACombAndOfBursts() {
        Shape shape = new Shape(16, 128, 1);
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        IntStream.range(0, 16 * 4).forEach(i -> pilots.set(i / 4, i % 4 * 32 + i / 4 % 2, 0, 1, 0));
        SlotLayout layout = SlotLayout.of(pilots.build(), RealCube.of(shape, new double[shape.size()]), Modulation.QPSK)
                .withSymbolDurationS(SYMBOL_S)
                .withSymbolTimesS(IntStream.range(0, 16)
                        .mapToObj(t -> (t - t % 2) * 14 * SYMBOL_S + t % 2 * SYMBOL_S)
                        .toList());
        Scene scene = draw(Map.of(), request(1, 0).withLayout(layout));
        assertThat(scene.maxDelayS().orElseThrow() * 32 * 120e3).isCloseTo(0.98, within(1e-9));
        assertThat(scene.maxDopplerHz() * 2 * 28 * SYMBOL_S).isCloseTo(0.98, within(1e-9));
    }

    @Test
    void oneSymbolAndOneAntennaSeeOnlyRanges() {
        Radio single = new Radio(new Panel(1, 1), 3.5e9, 256, 30e3);
        Scene scene = draw(Map.of(), Slots.request(single, 1, 0).withSymbols(1, Slots.durationS(single)));
        assertThat(scene.maxDopplerHz()).isZero();
        assertThat(scene.paths().orElseThrow()).hasSize(4).allSatisfy(path -> {
            assertThat(path.dopplerHz()).isZero();
            assertThat(path.direction()).contains(new Direction(0, 0));
        });
    }

    @Test
    void aSectorsTargetsKeepToItsRadiusAndHeights() {
        Scene scene = draw(Map.of("placement", "sector", "targets", 50, "max_speed_mps", 50), request(1, 0));
        assertThat(scene.paths().orElseThrow()).hasSize(50).allSatisfy(path -> {
            Position at = path.direction().orElseThrow().at(path.rangeM());
            assertThat(Math.hypot(at.xM(), at.yM())).isLessThan(289);
            assertThat(at.zM() + 25).isBetween(25.0, 300.0);
            assertThat(Math.abs(path.speedMps(28e9))).isLessThan(50);
        });
        assertThat(warnings).singleElement().asString().contains("after the cyclic prefix");
    }

    @Test
    void badScenesAreRefusedWithARemedy() {
        Map<Map<String, ?>, String> cases = Map.of(
                Map.of("targets", 1000), "min_separation_cells",
                Map.of("targets", 2, "target_ranges_m", List.of(50)), "targets is 2 but target_ranges_m has 1",
                Map.of("target_ranges_m", List.of(50), "max_range_m", 40), "target 1 does not fit",
                Map.of("target_ranges_m", List.of(20), "transmitter", "users"), "half that user's distance",
                Map.of("target_azimuths_deg", List.of(120)), "from -90.0 to 90.0",
                Map.of("min_speed_mps", 500), "raise max_speed_mps",
                Map.of("transmit_power_dbm", 30), "only with target_type",
                Map.of("leak_db", 60, "transmitter", "users"), "only with transmitter: monostatic");
        cases.forEach((keys, message) -> assertThatThrownBy(() -> draw(keys, request(1, 0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
    }
}
