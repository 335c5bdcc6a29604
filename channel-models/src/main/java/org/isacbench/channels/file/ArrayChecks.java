package org.isacbench.channels.file;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.channelfiles.AntennaChannels;
import org.isacbench.channelfiles.DelaySpectrum;
import org.isacbench.channelfiles.Frequencies;
import org.isacbench.channelfiles.Producer;

/** Warns where taps or a response contradict the scenario or the positions, and names the likeliest cause. */
record ArrayChecks(AntennaChannels stored, FileWarnings warnings) {
    /** A stated bandwidth may include guard bands, so it is only a reason to warn. */
    void checkSpacing() {
        Radio radio = warnings.request().radio();
        Frequencies frequencies = stored.frequencies();
        if (frequencies.contradict(radio.subcarrierSpacingHz(), radio.subcarriers())) {
            throw new InvalidInputException("its subcarriers are "
                    + FrequencyCheck.text(frequencies.spacingHz().orElseThrow())
                    + " Hz apart but the scenario's " + FrequencyCheck.text(radio.subcarrierSpacingHz())
                    + "; set subcarrier_spacing_hz, or give the file's unit in names");
        } else if (frequencies.spacingHz().isEmpty()
                && FrequencyCheck.differ(frequencies.bandwidthHz().orElse(radio.bandwidthHz()), radio.bandwidthHz())) {
            warnings.say(
                    "its bandwidth is not the scenario's; unless that is for guard bands, set subcarrier_spacing_hz to "
                            + FrequencyCheck.text(frequencies.bandwidthHz().orElseThrow() / radio.subcarriers()));
        }
    }

    /**
     * Checks that most users' responses come no sooner than light.
     *
     * @param timed false if the time of flight has been added
     */
    void checkDelays(ComplexCube channel, List<Position> users, boolean timed) {
        double spacingHz = warnings.request().radio().subcarrierSpacingHz();
        List<Causality> verdicts = IntStream.range(0, users.size())
                .mapToObj(k -> Causality.of(
                        new DelaySpectrum(channel, k, spacingHz), users.get(k).rangeM(), timed))
                .toList();
        if (2 * Collections.frequency(verdicts, Causality.PLAUSIBLE) > users.size()) {
            return;
        }
        if (!timed
                || Collections.frequency(verdicts, Causality.REVERSED)
                        > Collections.frequency(verdicts, Causality.EARLY)) {
            warnings.say(
                    "its power arrives sooner than light could, as if time ran backwards; if the response is conjugated, as by"
                            + " MATLAB's ' in place of .', set conjugate, and else check that its frequencies rise");
        } else {
            warnings.tooEarly(
                    stored.frequencies().spacingHz().isEmpty()
                            ? "subcarrier_spacing_hz, which the file does not state,"
                            : "the positions' unit");
        }
    }

    /** Once the time of flight has been added, a first reflection cannot be told from a direct path. */
    void checkDirections(ComplexCube channel, List<Position> users, AntennaMapping mapping, boolean timed) {
        if (mapping.array().antennas() == 1
                || mapping.array().equals(AntennaArray.unknown(mapping.array().antennas()))) {
            return;
        }
        DirectionCheck check =
                new DirectionCheck(channel, users, mapping, warnings.request().radio());
        Optional<String> order = check.betterOrder();
        boolean measured = stored.provenance().producer() == Producer.GENERIC;
        String calibration = stored.unusedCalibration()
                .map(name -> "set calibrate to apply '" + name + "'")
                .orElse("give a calibration");
        String unless = timed ? "" : ", unless there is no line of sight";
        if (order.isPresent()) {
            warnings.wrongDirection("whether the file is conjugated or has " + order.get() + ", which fits" + unless);
        } else if (measured && check.isUncalibrated()) {
            warnings.say(
                    "what arrives with the direct path's delay is no wave from any direction, so the antennas' phases seem not to be"
                            + " calibrated, and estimators that use the geometry are misled; " + calibration
                            + ", or set geometry: unknown");
        } else if (check.comesFromElsewhere()) {
            warnings.wrongDirection("the panel's position and azimuth, "
                    + (mapping.orderIsOpen()
                            ? "antenna_spacing_m, array_shape, antenna_order"
                            : "the element positions")
                    + " and axes" + (stored.unusedCalibration().isPresent() ? ", or " + calibration : "") + unless);
        } else if (check.arrivesLate()) {
            warnings.say(
                    "the direct paths arrive twice as late as light would, or later; check subcarrier_spacing_hz, and that delays"
                            + " is not relative for a file that has the time of flight");
        }
    }
}
