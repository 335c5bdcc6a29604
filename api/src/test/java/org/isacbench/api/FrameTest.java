package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isacbench.api.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameTest {
    private static final Shape SENT = new Shape(3, 5, 2);
    private static final Position USER = new Position(50, 0, 0);

    private ComplexCube received = ComplexCube.zeros(new Shape(3, 5, 4));
    private ComplexCube pilots = ComplexCube.builder(SENT).set(0, 0, 0, 0, 1).build();
    private RealCube dataPower = dataOfLastUser(1);
    private int subcarriers = 5;
    private List<Position> users = List.of(USER, USER);

    private static RealCube dataOfLastUser(double power) {
        double[] powers = new double[SENT.size()];
        powers[SENT.index(2, 4, 1)] = power;
        return RealCube.of(SENT, powers);
    }

    private Frame frame() {
        Priors priors = new Priors(users, Position.ORIGIN, 0, new Region(USER, USER));
        return new Frame(
                new Radio(new Panel(2, 2), 3.5e9, subcarriers, 30e3),
                received,
                pilots,
                dataPower,
                Modulation.QPSK,
                priors);
    }

    @Test
    void aUserMaySendOnlyPilotsOrOnlyData() {
        Frame frame = frame();

        assertThat(frame.channelShape()).isEqualTo(new Shape(2, 5, 4));
        assertThat(frame.hasPilot(0, 0, 0)).isTrue();
        assertThat(frame.hasData(0, 0, 0)).isFalse();
        assertThat(frame.hasPilot(2, 4, 1)).isFalse();
        assertThat(frame.hasData(2, 4, 1)).isTrue();
    }

    @Test
    void theSignalMustFitTheRadio() {
        received = ComplexCube.zeros(new Shape(3, 5, 6));
        assertRefused(this::frame, "3x5x6", "4 antennas");
        received = ComplexCube.zeros(new Shape(3, 6, 4));
        assertRefused(this::frame, "3x6x4", "3x5x2");
        received = ComplexCube.zeros(new Shape(0, 5, 4));
        assertRefused(this::frame, "0x5x4", "empty");

        received = ComplexCube.zeros(new Shape(3, 5, 4));
        subcarriers = 6;
        assertRefused(this::frame, "3x5x4", "6 subcarriers");
    }

    @Test
    void thePilotsMustFitTheSignal() {
        pilots = ComplexCube.zeros(new Shape(1, 5, 2));
        assertRefused(this::frame, "pilots is 1x5x2", "3x5x4");
        pilots = ComplexCube.zeros(new Shape(3, 1, 2));
        assertRefused(this::frame, "pilots is 3x1x2", "3x5x4");
    }

    @Test
    void theDataPowerMustFitThePilots() {
        dataPower = RealCube.zeros(new Shape(3, 5, 1));
        assertRefused(this::frame, "data_power is 3x5x1");
    }

    @Test
    void everyUserNeedsAPrior() {
        users = List.of(USER);
        assertRefused(this::frame, "user_position_prior", "2 users");
    }

    @Test
    void namesASampleThatIsNotFinite() {
        received = ComplexCube.builder(received.shape())
                .set(1, 2, 3, 0, Double.NaN)
                .build();
        assertRefused(this::frame, "y[1,2,3]");
    }

    @Test
    void namesAPilotThatIsNotFinite() {
        pilots = ComplexCube.builder(SENT)
                .set(2, 3, 0, Double.POSITIVE_INFINITY, 0)
                .build();
        assertRefused(this::frame, "pilots[2,3,0]");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void namesAnImpossibleDataPower(double power) {
        dataPower = dataOfLastUser(power);
        assertRefused(this::frame, "data_power[2,4,1]");
    }

    @Test
    void namesAUserWhoSendsNothing() {
        dataPower = dataOfLastUser(0);
        assertRefused(this::frame, "user 1");
    }
}
