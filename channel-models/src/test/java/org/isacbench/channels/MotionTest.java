package org.isacbench.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.channels.fading.TdlProvider;
import org.isacbench.channels.gpp.CdlProvider;
import org.isacbench.channels.gpp.UmaProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The geometric models in time and on other arrays. */
class MotionTest {
    private static final Radio RADIO = new Radio(new Panel(3, 2), 3.5e9, 4, 30e3);
    private static final double WAVELENGTH_M = Radio.SPEED_OF_LIGHT / RADIO.carrierHz();

    record Geometric(ChannelModelProvider provider, Map<String, ?> given) {
        ChannelModel at(double speedMps) {
            Map<String, Object> moving = new HashMap<>(given);
            moving.put("speed_mps", speedMps);
            return Slots.model(provider, moving);
        }
    }

    static Stream<Geometric> models() {
        return Stream.of(
                new Geometric(new SharedScatterersProvider(), Map.of()),
                new Geometric(new UmaProvider(), Map.of()),
                new Geometric(new UmaProvider(), Map.of("condition", "nlos")),
                new Geometric(new UmaProvider(), Map.of("clusters", "shared")),
                new Geometric(new UmaProvider(), Map.of("clusters", "points", "condition", "random")),
                new Geometric(new CdlProvider(), Map.of()),
                new Geometric(new CdlProvider(), Map.of("profile", "cdl-d")));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theSpeedChangesNeitherTheGeometryNorTheMiddleOfTheFrame(Geometric model) {
        Scene still = model.at(0).draw(Slots.request(RADIO, 3, 1));
        Scene moving = model.at(30).draw(Slots.request(RADIO, 3, 1).withSymbols(13, Slots.durationS(RADIO)));

        assertThat(still.channelBySymbol()).isEmpty();
        assertThat(moving.userPositions()).isEqualTo(still.userPositions());
        assertThat(moving.scatterers()).isEqualTo(still.scatterers());
        assertThat(moving.pointPaths()).isEmpty();
        assertThat(moving.maxDopplerHz()).isCloseTo(30 / WAVELENGTH_M, within(1e-9));
        assertThat(Slots.symbols(moving).get(6).squaredDistance(still.channel()))
                .isLessThan(1e-20);
        assertThat(Slots.symbols(moving).get(0).squaredDistance(still.channel()))
                .isGreaterThan(0.1);
    }

    @ParameterizedTest
    @MethodSource("models")
    void aFrameOfBurstsHasThoseSymbolsOfTheWholeFrame(Geometric model) {
        assertFollowsBursts(model.at(30));
    }

    @Test
    void fadingFollowsBurstsToo() {
        assertFollowsBursts(Slots.model(new TdlProvider(), Map.of("max_doppler_hz", 900)));
    }

    private static void assertFollowsBursts(ChannelModel model) {
        List<Integer> sent = List.of(0, 1, 12, 13);
        double durationS = Slots.durationS(RADIO);
        List<ComplexCube> whole = Slots.symbols(model.draw(Slots.request(RADIO, 2, 1)));
        List<ComplexCube> bursts = Slots.symbols(model.draw(Slots.request(RADIO, 2, 1)
                .withSymbols(4, durationS)
                .withSymbolTimesS(sent.stream().map(t -> t * durationS).toList())));
        for (int t = 0; t < 4; t++) {
            assertThat(bursts.get(t).squaredDistance(whole.get(sent.get(t)))).isLessThan(1e-20);
        }
    }

    /** Over uniform headings, a level ray is correlated as J0. Rays above or below the horizon are a little slower. */
    @ParameterizedTest
    @MethodSource("models")
    void overAllHeadingsTheCorrelationIsNearlyJ0(Geometric model) {
        double re = 0;
        double power = 0;
        for (int seed = 0; seed < 60; seed++) {
            List<ComplexCube> symbols = Slots.symbols(model.at(30).draw(Slots.request(RADIO, 4, seed)));
            double energy = symbols.get(0).energy() + symbols.get(13).energy();
            re += energy - symbols.get(0).squaredDistance(symbols.get(13));
            power += energy;
        }
        double j0 = Slots.besselJ0(2 * Math.PI * 30 / WAVELENGTH_M * 13 * Slots.durationS(RADIO));
        assertThat(re / power).isBetween(j0 - 0.03, j0 + 0.07);
    }

    @Test
    void aRayIsShiftedByTheRateAtWhichItsPathShortens() {
        Map<String, ?> given = Map.of("scatterers", 1, "speed_mps", 20, "user_centre_m", List.of(100, 0, -20));
        Map<String, Object> direct = new HashMap<>(given);
        direct.put("direct_power_share", 1);
        Map<String, Object> bounced = new HashMap<>(given);
        bounced.put("direct_power_share", 0);
        Scene first = Slots.model(new SharedScatterersProvider(), direct).draw(Slots.request(RADIO, 1, 3));
        Scene second = Slots.model(new SharedScatterersProvider(), bounced).draw(Slots.request(RADIO, 1, 3));
        Position user = first.userPositions().get(0);
        Position point = first.scatterers().orElseThrow().get(0);

        // One heading has to explain both shifts.
        double leastMisfitHz = Double.POSITIVE_INFINITY;
        for (double heading = 0; heading < 2 * Math.PI; heading += 1e-4) {
            double stepS = 1e-6;
            Position later = new Position(
                    user.xM() + 20 * stepS * Math.cos(heading), user.yM() + 20 * stepS * Math.sin(heading), user.zM());
            double directHz = (user.rangeM() - later.rangeM()) / stepS / WAVELENGTH_M;
            double bouncedHz = (user.distanceM(point) - later.distanceM(point)) / stepS / WAVELENGTH_M;
            leastMisfitHz = Math.min(leastMisfitHz, Math.hypot(directHz - shiftHz(first), bouncedHz - shiftHz(second)));
        }
        assertThat(leastMisfitHz).isLessThan(0.05);
    }

    private static double shiftHz(Scene scene) {
        ComplexCube a = Slots.symbols(scene).get(0);
        ComplexCube b = Slots.symbols(scene).get(1);
        double turn = Math.atan2(b.im(0, 0, 0), b.re(0, 0, 0)) - Math.atan2(a.im(0, 0, 0), a.re(0, 0, 0));
        return Math.IEEEremainder(turn, 2 * Math.PI) / (2 * Math.PI * Slots.durationS(RADIO));
    }

    @ParameterizedTest
    @MethodSource("models")
    void aPanelsElementsInReverseGetItsChannelInReverse(Geometric model) {
        List<Position> reversed = IntStream.of(5, 4, 3, 2, 1, 0)
                .mapToObj(m -> new Position(0, Math.floorDiv(m, 2) * WAVELENGTH_M / 2, m % 2 * WAVELENGTH_M / 2))
                .toList();
        ChannelRequest request = Slots.request(RADIO, 2, 7).withArray(AntennaArray.at(reversed, RADIO.carrierHz()));
        ComplexCube onElements = model.at(10).draw(request).channel();
        ComplexCube onPanel = model.at(10).draw(Slots.request(RADIO, 2, 7)).channel();

        for (int m = 0; m < 6; m++) {
            assertThat(onElements.re(1, 3, m)).isCloseTo(onPanel.re(1, 3, 5 - m), within(1e-12));
            assertThat(onElements.im(1, 3, m)).isCloseTo(onPanel.im(1, 3, 5 - m), within(1e-12));
        }
    }

    @Test
    void anArrayWithDepthTellsFrontFromBack() {
        Radio radio = new Radio(new Panel(2, 1), RADIO.carrierHz(), 1, 30e3);
        AntennaArray array =
                AntennaArray.at(List.of(Position.ORIGIN, new Position(WAVELENGTH_M / 4, 0, 0)), radio.carrierHz());
        List<List<IncidentRay>> rays = Stream.of(1, -1)
                .map(x -> List.of(new IncidentRay(new Position(x, 0, 0), 0, 1, 0)))
                .toList();
        ComplexCube channel = RayChannels.still(Slots.request(radio, 2, 0).withArray(array), rays)
                .channel();

        assertThat(channel.im(0, 0, 1)).isCloseTo(1, within(1e-12));
        assertThat(channel.im(1, 0, 1)).isCloseTo(-1, within(1e-12));
    }

    @Test
    void warnsOnlyWhereInterferenceWouldMatter() {
        assertThat(warnings(new SharedScatterersProvider(), Map.of("speed_mps", 100), 30e3))
                .isEmpty();
        assertThat(warnings(new UmaProvider(), Map.of(), 30e3)).isEmpty();
        assertThat(warnings(new CdlProvider(), Map.of("user_centre_m", List.of(3000, 0, -20)), 30e3))
                .isEmpty();
        assertThat(warnings(new TdlProvider(), Map.of("profile", "tdl-c300", "max_doppler_hz", 400), 30e3))
                .isEmpty();

        assertThat(List.of(
                        warnings(new UmaProvider(), Map.of("condition", "nlos"), 30e3),
                        warnings(new CdlProvider(), Map.of("delay_spread_s", 1e-6), 30e3),
                        warnings(new TdlProvider(), Map.of("profile", "tdl-c300"), 120e3)))
                .allSatisfy(
                        texts -> assertThat(texts).singleElement().asString().contains("cyclic prefix"));
        assertThat(List.of(
                        warnings(new SharedScatterersProvider(), Map.of("speed_mps", 150), 30e3),
                        warnings(new TdlProvider(), Map.of("max_doppler_hz", 1000), 15e3)))
                .allSatisfy(
                        texts -> assertThat(texts).singleElement().asString().contains("between subcarriers"));
    }

    private static Set<String> warnings(ChannelModelProvider provider, Map<String, ?> given, double spacingHz) {
        Set<String> texts = new LinkedHashSet<>();
        for (int seed = 0; seed < 30; seed++) {
            Slots.model(provider, given)
                    .draw(Slots.request(new Radio(new Panel(1, 1), 3.5e9, 1, spacingHz), 2, seed, texts::add));
        }
        return texts;
    }
}
