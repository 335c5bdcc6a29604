package org.isacbench.channels.targets;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.isacbench.api.Parameter;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Settings;

/**
 * The radar equation of 3GPP TR 38.901, clause 7.9, for isotropic antennas and legs in line of sight. In dB, an echo's
 * coupling is cross-section - 3·sin(bistatic angle / 2) - 10·log10(λ²/4π) - each leg's loss and shadowing. A leg of d
 * metres loses 28 + 22·log10(d) + 20·log10(carrier in GHz), as in an urban macro cell (TR 36.777).
 *
 * @param meanDbsm the mean cross-section
 * @param deviationDb that of its log-normal fluctuation
 */
record LinkBudget(
        double meanDbsm, double deviationDb, double panelHeightM, double transmitPowerDbm, double noiseFigureDb) {
    static final String UAV = "small-uav";
    static final String HUMAN = "human";
    static final Parameter<String> TYPE = Parameter.choice(
            "target_type",
            List.of("point", UAV, HUMAN),
            "A point has the scenario's snr_db; the others have TR 38.901's cross-sections, and a link budget");
    static final Parameter<Double> PANEL_HEIGHT =
            Parameter.real("panel_height_m", 25, 0, 1e4, "The array's height above the ground");
    private static final Parameter<Double> TRANSMIT_POWER = Parameter.real(
            "transmit_power_dbm",
            40,
            -100,
            150,
            "With a link budget: a user's power on all subcarriers, plus antenna gains");
    private static final Parameter<Double> NOISE_FIGURE =
            Parameter.real("noise_figure_db", 5, 0, 100, "With a link budget: the receiver's noise figure");
    static final List<Parameter<?>> PARAMETERS = List.of(TYPE, TRANSMIT_POWER, NOISE_FIGURE, PANEL_HEIGHT);

    private static final double THERMAL_NOISE_DBM_PER_HZ = -174;
    /** Up to this height a target is shadowed like a user on the ground. */
    private static final double AERIAL_HEIGHT_M = 22.5;

    private static final double GROUND_SHADOWING_DB = 4;

    /** Returns none for points, whose strength is the scenario's SNR. */
    static Optional<LinkBudget> of(Settings settings) {
        String type = settings.get(TYPE);
        if (type.equals(TYPE.defaultValue())) {
            IdleKeys.refuse(settings, List.of(TRANSMIT_POWER, NOISE_FIGURE), "target_type: small-uav or human");
            return Optional.empty();
        }
        return Optional.of(new LinkBudget(
                type.equals(UAV) ? -12.81 : -1.37,
                type.equals(UAV) ? 3.74 : 3.94,
                settings.get(PANEL_HEIGHT),
                settings.get(TRANSMIT_POWER),
                settings.get(NOISE_FIGURE)));
    }

    /** Returns the noise in the band over the transmitted power, which is the noise variance beside a coupling. */
    double noiseDb(Radio radio) {
        return THERMAL_NOISE_DBM_PER_HZ + 10 * StrictMath.log10(radio.bandwidthHz()) + noiseFigureDb - transmitPowerDbm;
    }

    /** The fluctuation has a linear mean of 1, and is cut at 3 deviations above its mean in dB. */
    double drawCrossSectionDbsm(RandomGenerator random) {
        double shiftDb = -StrictMath.log(10) / 20 * deviationDb * deviationDb;
        return meanDbsm + shiftDb + deviationDb * Math.min(3, random.nextGaussian());
    }

    /** Returns the coupling from each transmitter. A monostatic echo meets the same shadowing both ways. */
    double[] drawCouplingsDb(
            Target target,
            double crossSectionDbsm,
            List<Position> transmitters,
            double carrierHz,
            RandomGenerator random) {
        double wavelengthM = Radio.SPEED_OF_LIGHT / carrierHz;
        double apertureDb = 10 * StrictMath.log10(wavelengthM * wavelengthM / (4 * Math.PI));
        double backDb = drawLossDb(Position.ORIGIN, target.position(), carrierHz, random);
        double[] couplingsDb = new double[transmitters.size()];
        for (int user = 0; user < couplingsDb.length; user++) {
            Position from = transmitters.get(user);
            double outDb = from.rangeM() == 0 ? backDb : drawLossDb(from, target.position(), carrierHz, random);
            couplingsDb[user] = crossSectionDbsm - 3 * target.halfAngleSine(from) - apertureDb - outDb - backDb;
        }
        return couplingsDb;
    }

    /** Returns a leg's loss, with the shadowing of its far end's height. */
    double drawLossDb(Position from, Position to, double carrierHz, RandomGenerator random) {
        double heightM = panelHeightM + to.zM();
        double shadowingDb = heightM > AERIAL_HEIGHT_M ? 4.64 * StrictMath.exp(-0.0066 * heightM) : GROUND_SHADOWING_DB;
        return 28
                + 22 * StrictMath.log10(Math.max(1, to.distanceM(from)))
                + 20 * StrictMath.log10(carrierHz / 1e9)
                + shadowingDb * random.nextGaussian();
    }
}
