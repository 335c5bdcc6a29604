package org.isacbench.channels.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Scene;
import org.isacbench.api.Settings;
import org.isacbench.arrays.NdArray;
import org.isacbench.arrays.RealArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sionna's axes are [batch,] rx, rx antenna, tx, tx antenna, and then path and time, or time and subcarrier. */
class SionnaFilesTest extends FileFixture {
    private static final RealArray UT_LOC = reals(i -> xyz(USERS.get(i[1]))[i[2]], 1, 2, 3);
    private static final RealArray TAU = reals(i -> i[3] > 1 ? -1 : delayS(i[2], i[3]), 1, 1, 2, 3);

    /** Later time steps are larger. */
    private static NdArray uplink(int steps) {
        return complex(i -> times(1 + i[5], at(i[3], i[6], flipped(i[2]))), 1, 1, ANTENNAS, 2, 1, steps, SUBCARRIERS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"h_freq", "cfr", "H", "channel"})
    void itsAxesTellTheAntennaOrderUnderAnyName(String name) {
        assertFaithful(draw(save("phy.npz", Map.of(name, uplink(1), "user_pos", POSITIONS)), Map.of()));

        NdArray downlink = complex(i -> at(i[0], i[5], flipped(i[3])), 2, 1, 1, ANTENNAS, 1, SUBCARRIERS);
        assertFaithful(draw(
                save(
                        "rt.mat",
                        Map.of(name, downlink, "rx_positions", UT_LOC, "tx_position", RealArray.vector(0, 0, 0))),
                Map.of()));
    }

    @Test
    void aSqueezedResponseIsKnownByItsNamesOrByFormat() {
        NdArray squeezed = complex(i -> at(i[1], i[2], flipped(i[0])), ANTENNAS, 2, SUBCARRIERS);

        assertFaithful(draw(save("named.npz", Map.of("cfr", squeezed, "ut_loc", UT_LOC)), Map.of()));
        assertFaithful(
                draw(save("bare.npz", Map.of("H", squeezed, "user_pos", POSITIONS)), Map.of("format", "sionna")));
    }

    @Test
    void whereThereIsOnlyAHintTheDirectPathsChooseTheOrder() {
        for (IntUnaryOperator order : List.<IntUnaryOperator>of(m -> m, FileFixture::flipped)) {
            NdArray response = complex(i -> at(i[0], i[2], order.applyAsInt(i[1])), 2, ANTENNAS, SUBCARRIERS);
            assertFaithful(draw(
                    save("hint-" + order.applyAsInt(0) + ".npz", Map.of("H", response, "ut_loc", UT_LOC)), Map.of()));
        }

        draw(
                save(
                        "echo.npz",
                        Map.of(
                                "H",
                                complex(i -> term(i[0], 1, i[1], i[2]), 2, ANTENNAS, SUBCARRIERS),
                                "ut_loc",
                                UT_LOC)),
                Map.of());
        assertThat(warnings).singleElement().asString().contains("may be Sionna's", "set format or antenna_order");
    }

    @Test
    void itsNamesDoNotOverruleTheDirectPaths() {
        NdArray usual = complex(i -> at(i[0], i[2], i[1]), 2, ANTENNAS, SUBCARRIERS);

        assertFaithful(draw(save("own.npz", Map.of("cfr", usual, "ut_loc", UT_LOC)), Map.of()));
    }

    @Test
    void anAxisThatNothingExplainsIsThePathsAndNotAStations() {
        Path file = save(
                "own.mat",
                Map.of(
                        "a", complex(i -> term(i[0], i[2], flipped(i[3]), 0), 2, 1, 3, ANTENNAS),
                        "tau", reals(i -> delayS(i[0], i[2]), 2, 1, 3),
                        "user_pos", POSITIONS));

        assertFaithful(draw(file, Map.of()));
    }

    @Test
    void timeStepsAreTheFirstOrDropsOrTheFramesSymbols() {
        Path file = save("slot.npz", Map.of("h_freq", uplink(14), "ut_loc", UT_LOC));

        assertFaithfulButWarned(draw(file, Map.of()), "14 time steps", "set time");
        assertFaithful(draw(file, Map.of("time", "first")));
        assertThat(draw(file, Map.of("time", "drops"), List.of(0, 0), 2)
                        .channel()
                        .squaredDistance(CHANNEL.scaled(3)))
                .isLessThan(1e-30);

        Scene slot = slot(file, Map.of("time", "symbols", "max_doppler_hz", 90), 14);
        assertThat(slot.maxDopplerHz()).isEqualTo(90);
        assertThat(slot.channelBySymbol().orElseThrow().get(13).squaredDistance(CHANNEL.scaled(14)))
                .isLessThan(1e-30);
        assertThat(warnings).isEmpty();
        assertThat(slot(file, Map.of("time", "symbols", "max_doppler_hz", 90, "equal_power", true), 14)
                        .referencePower())
                .isCloseTo(1, within(1e-12));
        assertThatThrownBy(() -> slot(file, Map.of("time", "symbols"), 14)).hasMessageContaining("max_doppler_hz");
        assertThatThrownBy(() -> slot(file, Map.of("time", "symbols", "max_doppler_hz", 90), 15))
                .hasMessageContaining("14 time steps but the frame has 15");
    }

    private Scene slot(Path file, Map<String, ?> keys, int symbols) {
        Map<String, Object> given = new HashMap<>(keys);
        given.put("path", file.toString());
        return provider.create(Settings.of(provider.parameters(), given))
                .draw(new ChannelRequest(RADIO, List.of(0, 0), 0, new SplittableRandom(0), warnings::add)
                        .withSymbols(symbols, 1e-6));
    }

    @Test
    void oneUsersTimeStepsAreNoUsers() {
        Path file = save(
                "one.npz",
                Map.of("h_freq", complex(i -> at(0, i[6], flipped(i[2])), 1, 1, ANTENNAS, 1, 1, 2, SUBCARRIERS)));

        assertThatThrownBy(() -> draw(file, Map.of())).hasMessageContaining("1 users but the scenario has 2");
        assertThat(draw(file, Map.of(), List.of(0), 0).channel().re(0, 3, 0)).isEqualTo(CHANNEL.re(0, 3, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, SUBCARRIERS + 1})
    void tapsMayBeCalledH(int steps) {
        NdArray taps = complex(i -> term(i[3], i[5], flipped(i[2]), 0), 1, 1, ANTENNAS, 2, 1, 3, steps);

        assertFaithful(draw(save("cir.npz", Map.of("h", taps, "tau", TAU, "ut_loc", UT_LOC)), Map.of("time", "first")));
    }

    @Test
    void aResponseCalledHStaysOneBesideItsDelays() {
        assertFaithful(
                draw(save("both.npz", Map.of("h", uplink(3), "tau", TAU, "ut_loc", UT_LOC)), Map.of("time", "first")));
    }

    @Test
    void stationsAndUsersAntennasAreWarnedOfUntilChosen() {
        NdArray all = complex(
                i -> times(i[1] == 1 && i[4] == 1 ? 1 : 5, at(i[3], i[6], flipped(i[2]))),
                1,
                2,
                ANTENNAS,
                2,
                2,
                1,
                SUBCARRIERS);
        Path file = save(
                "sites.npz",
                Map.of(
                        "h_freq",
                        all,
                        "ut_loc",
                        UT_LOC,
                        "bs_loc",
                        reals(i -> i[1] == 0 && i[2] == 2 ? 0.1 : 0, 1, 2, 3)));

        assertFaithful(draw(file, Map.of("station", 2, "user_antenna", 2)));
        assertThat(draw(file, Map.of()).userPositions().get(0).zM()).isEqualTo(-20.1);
        assertThat(warnings)
                .satisfiesExactly(
                        text -> assertThat(text).contains("2 base stations", "set station"),
                        text -> assertThat(text).contains("user_antenna"));
        assertThatThrownBy(() -> draw(file, Map.of("station", 3))).hasMessageContaining("one of 1, 2");
    }

    @Test
    void matlabsDroppedAxesMakeNoPathsOfStations() {
        Path file = save(
                "short.mat",
                Map.of(
                        "a", complex(i -> times(1 + i[1], term(0, 0, flipped(i[2]), 0)), 1, 2, ANTENNAS),
                        "tau", reals(i -> delayS(0, 0), 1, 2),
                        "ut_loc", RealArray.vector(xyz(USERS.get(0)))));

        assertThat(draw(file, Map.of("station", 1), List.of(0), 0).channel().re(0, 5, 1))
                .isCloseTo(term(0, 0, 1, 5)[0], within(1e-18));
        assertThat(warnings).isEmpty();
    }

    @Test
    void tapsThatStartAtZeroGetTheirTimeOfFlight() {
        Path file = save(
                "rt.npz",
                Map.of(
                        "a", complex(i -> term(i[0], i[4], flipped(i[3]), 0), 2, 1, 1, ANTENNAS, 2, 1),
                        "tau", reals(i -> delayS(i[0], i[2]) - delayS(i[0], 0), 2, 1, 2),
                        "user_pos", POSITIONS));

        assertFaithfulButWarned(draw(file, Map.of()), "count from the first path", "delays: relative");
    }
}
